(** * The checker is complete

    Every problem in general form has a certificate that the checker accepts.
    The problem is written as a system of inequalities, one for each finite
    side, and the three certificates of that system are carried back. *)

From Coq Require Import Bool NArith.
From ExactLP Require Import Trichotomy Problem Checker Soundness Translation.

(** ** [least] finds the minimum over a box *)

Lemma least_term_exact w i : crosses i = false ->
  match least_term w i with
  | Some t => exists v, within i v /\ w * v == t
  | None => forall target, exists v, within i v /\ w * v < target
  end.
Proof.
  intros uncrossed%not_true_iff_false.
  assert (exists v, within i v) as [v Hv].
  { destruct i as [[l|] [u|]]; [exists l | exists l | exists u | exists 0];
      unfold crosses, within in *; simpl in *; rewrite ?less_correct in uncrossed;
        split; easy || lra. }
  assert (far : forall s target, w * s < 0 -> within (directions i) s ->
                exists v, within i v /\ w * v < target).
  { intros s target falling Hs. destruct (falls_below (w * v) _ target falling) as (t & ? & ?).
    exists (v + t * s). split; [now apply (within_along i v s t) | lra]. }
  unfold least_term. destruct (Qcompare_spec w 0); [exists v; split; [easy | nra] | |].
  - destruct i as [low [u|]]; simpl.
    + exists u. destruct low, Hv; unfold within; simpl in *; repeat split; lra.
    + intros target. apply (far 1); [lra | now destruct low].
  - destruct i as [[l|] high]; simpl.
    + exists l. destruct high, Hv; unfold within; simpl in *; repeat split; lra.
    + intros target. apply (far (-1)); [lra | now destruct high].
Qed.

Lemma least_exact box : existsb crosses box = false ->
  forall weights, length weights = length box ->
  match least weights box with
  | Some t => exists values, inside box values /\ weighted weights values == t
  | None => forall target, exists values, inside box values /\ weighted weights values < target
  end.
Proof.
  induction box as [|i box IH]; intros uncrossed [|w weights] same; try discriminate; simpl in *.
  { exists []. split; [constructor | easy]. }
  apply orb_false_elim in uncrossed as [first%(least_term_exact w) rest].
  specialize (IH rest weights ltac:(lia)).
  destruct (least_term w i), (least weights box); simpl; try intros target.
  - destruct first as (v & ? & ?), IH as (vs & ? & ?).
    exists (v :: vs). rewrite inside_cons, plus_correct. split; [easy | lra].
  - destruct first as (v & ? & _), (IH (target - w * v)) as (vs & ? & ?).
    exists (v :: vs). rewrite inside_cons. split; [easy | lra].
  - destruct IH as (vs & ? & _), (first (target - weighted weights vs)) as (v & ? & ?).
    exists (v :: vs). rewrite inside_cons. split; [easy | lra].
  - destruct (first target) as (v & ? & ?), (IH 0) as (vs & ? & ?).
    exists (v :: vs). rewrite inside_cons. split; [easy | lra].
Qed.

(** So whatever bounds two such sums from below is below their [least]s. *)
Lemma least_above box1 w1 box2 w2 beta :
  existsb crosses (box1 ++ box2) = false -> length w1 = length box1 -> length w2 = length box2 ->
  (forall v1 v2, inside box1 v1 -> inside box2 v2 -> beta <= weighted w1 v1 + weighted w2 v2) ->
  exists t, plus_option (least w1 box1) (least w2 box2) = Some t /\ beta <= t.
Proof.
  rewrite existsb_app. intros [ok1 ok2]%orb_false_elim same1 same2 bounded.
  pose proof (least_exact box1 ok1 w1 same1) as E1.
  pose proof (least_exact box2 ok2 w2 same2) as E2.
  destruct (least w1 box1) as [t1|], (least w2 box2) as [t2|];
    [ destruct E1 as (v1 & H1 & ?), E2 as (v2 & H2 & ?)
    | destruct E1 as (v1 & H1 & ?), (E2 (beta - t1)) as (v2 & H2 & ?)
    | destruct (E1 (beta - t2)) as (v1 & H1 & ?), E2 as (v2 & H2 & ?)
    | destruct (E1 beta) as (v1 & H1 & ?), (E2 0) as (v2 & H2 & ?) ];
    specialize (bounded v1 v2 H1 H2); try lra.
  exists (plus t1 t2). split; [easy | rewrite plus_correct; lra].
Qed.

(** ** From a combination to the checker's multipliers *)

Lemma reduced_costs_length p k y : length (reduced_costs p k y) = length (bounds p).
Proof.
  assert (keeps : forall A d, length (subtract_rows y A d) = length d).
  { induction y as [|v y IH]; intros [|r A] d; simpl; now rewrite ?IH, ?add_form_length. }
  unfold reduced_costs. now rewrite keeps, add_form_length, repeat_length.
Qed.

Section CarryingBack.
  Variable p : problem.
  Let n := length (bounds p).
  Let m := length (row_sides p).

  (** A combination may use both sides of a row. Netting them gives one multiplier y_i,
      and the bound holds even if the rows' levels r are cut loose from Ax. *)
  Lemma netted_multipliers a beta : combination n (as_system p) a beta ->
    exists y, forall x r, inside (bounds p) x -> inside (row_sides p) r ->
      beta <= dot n a (vec x) + dot m y (vec r) - dot m y (vec (row_levels p x)).
  Proof.
    induction 1 as [row [Hrow%box_row | Hrow%box_row]%in_app_iff
                   | | s a1 b1 t a2 b2 a beta Hs _ [y1 IH1] Ht _ [y2 IH2] Ha Hb].
    - destruct Hrow as (j & s & Hj & Ha & Hb). exists zero. intros x r ?%Hb _.
      rewrite (dot_linear n s (axis j) 0 zero), dot_axis, !dot_zero; [lra | easy |].
      intros. rewrite Ha. ring.
    - destruct Hrow as (i & s & Hi & Ha & Hb). exists (mix s (axis i) 0 zero).
      intros x r ?%inside_length ?%Hb.
      rewrite (dot_linear n s (matrix_of p i) 0 zero), !dot_mix, !dot_axis, dot_matrix_of; try easy.
      + lra.
      + intros. rewrite Ha. ring.
    - exists zero. intros. rewrite !dot_zero. lra.
    - exists (mix s y1 t y2). intros x r Hx Hr. specialize (IH1 x r Hx Hr).
      specialize (IH2 x r Hx Hr).
      rewrite (dot_linear _ _ _ _ _ _ _ Ha), !dot_mix, Hb. nra.
  Qed.

  Definition scaled_cost (k : Q) : vector := mix k (dense (cost p)) 0 zero.

  Lemma dot_scaled_cost k x : length x = n -> dot n (scaled_cost k) (vec x) == k * level (cost p) x.
  Proof. intros. unfold scaled_cost. rewrite dot_mix, dot_dense by easy. ring. Qed.

  Lemma bound_is_found k beta :
    existsb crosses (bounds p ++ row_sides p) = false ->
    combination n (as_system p) (scaled_cost k) beta ->
    exists y bound, dual_bound p k y = Some bound /\ beta <= bound.
  Proof.
    intros uncrossed [y Hy]%netted_multipliers. exists (listed m y).
    apply least_above; auto using reduced_costs_length, listed_length.
    intros x r Hx Hr. specialize (Hy x r Hx Hr).
    pose proof (reduced_costs_identity p k (listed m y) x Hx) as identity.
    rewrite dot_scaled_cost in Hy by now apply inside_length.
    rewrite weighted_listed in identity
      by (unfold m, row_levels, row_sides; now rewrite !map_length).
    rewrite weighted_listed by now apply inside_length. lra.
  Qed.

  Lemma signed_twice y : signed p (signed p y) = y.
  Proof.
    unfold signed. destruct (goal p); [easy |].
    induction y as [|[[| |] d] y IH]; simpl; now rewrite ?IH.
  Qed.

  Theorem certificate_exists : exists c, check_certificate p c = true.
  Proof.
    destruct (existsb crosses (bounds p ++ row_sides p)) eqn:uncrossed.
    { apply existsb_exists in uncrossed as (i & (k & _ & <-)%(In_nth _ _ free) & crossed).
      exists (Crossed (N.of_nat k)). simpl. unfold check_crossed. now rewrite Nat2N.id. }
    destruct (three_certificates n (as_system p) (scaled_cost (sign p)))
      as [absurd | [(x & d & Hx & Hd & falls) | (x & Hx & tight)]].
    - destruct (bound_is_found 0 1 uncrossed) as (y & bound & E & positive).
      { apply (combination_equal _ _ _ _ _ _ absurd); [| easy].
        intros. unfold scaled_cost, mix, zero. ring. }
      exists (Farkas y). simpl. unfold check_infeasible. rewrite E. apply less_correct. lra.
    - exists (Unbounded (listed n x) (listed n d)). simpl. unfold check_unbounded.
      rewrite homogeneous_as_system in Hd.
      rewrite <- dot_listed, dot_scaled_cost in falls by apply listed_length.
      rewrite !andb_true_iff, !check_feasible_correct, less_correct, evaluate_correct.
      split; [split; apply solution_is_feasible |]; simpl; now rewrite ?map_length.
    - apply solution_is_feasible in Hx; [| easy].
      destruct (bound_is_found _ _ uncrossed tight) as (y & bound & E & high).
      rewrite <- dot_listed, dot_scaled_cost in high by apply listed_length.
      pose proof (dual_bound_below _ _ _ _ _ E Hx) as low.
      exists (Optimal (objective p (listed n x)) (listed n x) (signed p y)). simpl.
      unfold check_optimal.
      rewrite signed_twice, E, !andb_true_iff, !Qeq_bool_iff.
      rewrite check_feasible_correct, evaluate_correct.
      split; [easy | lra].
  Qed.
End CarryingBack.

(** ** The three outcomes, for the general form *)

Theorem every_problem_has_an_outcome p : infeasible p \/ unbounded p \/ exists x v, optimal p x v.
Proof. destruct (certificate_exists p) as [[] ?%checker_sound]; eauto. Qed.

(** Strong duality: every optimal point has prices that the checker accepts. *)
Theorem optimal_has_prices p x v : optimal p x v -> exists y, check_optimal p v x y = true.
Proof.
  intros best. destruct (proj2 (outcomes_exclude_each_other p) x v best).
  destruct (certificate_exists p) as [c accepted].
  pose proof (checker_sound p c accepted) as other_best.
  destruct c as [v' x' y | | |]; try contradiction. exists y.
  destruct best as (Hx & Hv & x_best), other_best as (Hx' & Hv' & x'_best).
  specialize (x_best x' Hx'). specialize (x'_best x Hx). rewrite better_by_sign in x_best, x'_best.
  revert accepted. simpl. unfold check_optimal, objective in *.
  destruct (dual_bound _ _ _); [| now rewrite andb_false_r].
  rewrite !andb_true_iff, !Qeq_bool_iff, !check_feasible_correct, !evaluate_correct.
  rewrite <- Hv in x_best. rewrite <- Hv' in x'_best. intros [_ no_gap]. split; [easy | lra].
Qed.

(** * Examples *)

Example the_workshop_has_prices : exists y, check_optimal workshop (58 # 5) [6 # 5; 2 # 5] y = true.
Proof. apply optimal_has_prices, workshop_is_solved. Qed.

(** One accepted certificate of each kind. *)
Example all_four_kinds :
  check_certificate workshop (Optimal (58 # 5) [6 # 5; 2 # 5] [1 # 5; 2 # 5]) = true /\
  check_certificate overstretched (Farkas [1]) = true /\
  check_certificate (Build_problem Min [] 0 [ranging 2 1] []) (Crossed 0) = true /\
  check_certificate open_ended (Unbounded [1; 0] [1; 1]) = true.
Proof. easy. Qed.
