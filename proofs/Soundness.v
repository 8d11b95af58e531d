(** * The checker is sound

    Whatever certificate it accepts, the outcome that the certificate claims is
    true. The one idea is weak duality: with d = cost - Aᵀy, every x satisfies
    cost·x = d·x + y·(Ax), and the bounds limit each term on the right. *)

From Coq Require Import List QArith Bool Lia Lqa.
From ExactLP Require Import Problem Checker.
Import ListNotations.
Open Scope Q_scope.

(** ** The fast arithmetic is the ordinary one *)

Lemma plus_correct a b : plus a b == a + b.
Proof.
  destruct a as [a c], b as [b d]. unfold plus, Qeq. simpl Qden at 1 2.
  pose proof (Pos.ggcd_correct_divisors c d) as factors. cbn [Qnum Qden].
  destruct (Pos.ggcd c d) as (g & c' & d'), factors as [-> ->].
  cbn [Qplus Qnum Qden]. rewrite !Pos2Z.inj_mul. ring.
Qed.

Lemma less_correct a b : less a b = true <-> a < b.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

Lemma evaluate_correct f x : evaluate f x == level f x.
Proof.
  induction f as [|[a j] f IH]; simpl; [reflexivity | now rewrite plus_correct, IH].
Qed.

(** ** [check_feasible] decides feasibility *)

Lemma check_within_correct i v w : v == w -> check_within i v = true <-> within i w.
Proof.
  intros same. unfold check_within, within. rewrite andb_true_iff.
  destruct (lower i), (upper i); rewrite ?Qle_bool_iff, ?same; tauto.
Qed.

Lemma inside_cons i box v values :
  inside (i :: box) (v :: values) <-> within i v /\ inside box values.
Proof. split; [now inversion 1 | now constructor]. Qed.

Lemma inside_length box values : inside box values -> length values = length box.
Proof. induction 1; simpl; congruence. Qed.

Lemma check_inside_correct box : forall x, check_inside box x = true <-> inside box x.
Proof.
  induction box as [|i box IH]; intros [|v x]; simpl; try easy.
  - split; constructor.
  - now rewrite inside_cons, andb_true_iff, IH, (check_within_correct i v v).
Qed.

Lemma check_feasible_correct p x : check_feasible p x = true <-> feasible p x.
Proof.
  unfold check_feasible, feasible, row_sides, row_levels.
  rewrite andb_true_iff, check_inside_correct. apply and_iff_compat_l.
  induction (rows p) as [|r A IH]; simpl; [split; constructor |].
  now rewrite inside_cons, andb_true_iff, IH, (check_within_correct _ _ _ (evaluate_correct _ _)).
Qed.

(** ** The identity  k cost·x = d·x + y·(Ax) *)

Fixpoint weighted (weights values : list Q) : Q :=
  match weights, values with
  | w :: weights, v :: values => w * v + weighted weights values
  | _, _ => 0
  end.

Lemma add_at_length a d : forall j, length (add_at j a d) = length d.
Proof. induction d; intros [|j]; simpl; auto. Qed.

Lemma add_form_length k f : forall d, length (add_form k f d) = length d.
Proof. induction f as [|[a j] f IH]; intros d; simpl; now rewrite ?IH, ?add_at_length. Qed.

Lemma add_at_weighted a d : forall j x, length d = length x ->
  weighted (add_at j a d) x == weighted d x + a * nth j x 0.
Proof.
  induction d as [|w d IH]; intros [|j] [|v x] same; try discriminate; simpl;
    rewrite ?plus_correct, ?IH by auto; ring.
Qed.

Lemma add_form_weighted k f x : forall d, length d = length x ->
  weighted (add_form k f d) x == weighted d x + k * level f x.
Proof.
  induction f as [|[a j] f IH]; intros d same; simpl; [ring |].
  rewrite IH, add_at_weighted by now rewrite ?add_at_length. ring.
Qed.

Lemma subtract_rows_weighted x y : forall A d, length d = length x ->
  weighted (subtract_rows y A d) x
  == weighted d x - weighted y (map (fun r => level (terms r) x) A).
Proof.
  induction y as [|k y IH]; intros [|r A] d same; simpl; try ring.
  rewrite IH, add_form_weighted by now rewrite ?add_form_length. ring.
Qed.

Lemma reduced_costs_identity p k y x : inside (bounds p) x ->
  k * level (cost p) x == weighted (reduced_costs p k y) x + weighted y (row_levels p x).
Proof.
  intros same%inside_length. unfold reduced_costs, row_levels. rewrite <- same.
  rewrite subtract_rows_weighted, add_form_weighted by now rewrite ?add_form_length, repeat_length.
  enough (weighted (repeat 0 (length x)) x == 0) by lra.
  clear. induction x; simpl; lra.
Qed.

(** ** Weak duality *)

Lemma plus_option_some a b t :
  plus_option a b = Some t -> exists u v, a = Some u /\ b = Some v /\ t == u + v.
Proof. destruct a as [u|], b as [v|]; intros [= <-]. exists u, v. auto using plus_correct. Qed.

Lemma least_term_below w i t v : least_term w i = Some t -> within i v -> t <= w * v.
Proof.
  unfold least_term. intros E [above below]. destruct (Qcompare_spec w 0).
  - injection E as <-. nra.
  - destruct (upper i); [injection E as <-; nra | discriminate].
  - destruct (lower i); [injection E as <-; nra | discriminate].
Qed.

Lemma least_below box values : inside box values ->
  forall weights t, least weights box = Some t -> t <= weighted weights values.
Proof.
  induction 1 as [|i v box values Hv _ IH]; intros [|w weights] t E; try discriminate; simpl in *.
  - injection E as <-. lra.
  - apply plus_option_some in E as (first & rest & E1 & E2 & ->).
    apply Qplus_le_compat; eauto using least_term_below.
Qed.

Theorem dual_bound_below p k y bound x :
  dual_bound p k y = Some bound -> feasible p x -> bound <= k * level (cost p) x.
Proof.
  intros (from_bounds & from_rows & E1 & E2 & ->)%plus_option_some [in_bounds in_rows].
  rewrite (reduced_costs_identity p k y x in_bounds).
  apply Qplus_le_compat; eauto using least_below.
Qed.

(** ** Optimal *)

Lemma better_by_sign p a b : better p a b <-> sign p * a < sign p * b.
Proof. unfold better, sign. destruct (goal p); lra. Qed.

Theorem optimal_sound p x value y : check_optimal p value x y = true -> optimal p x value.
Proof.
  unfold check_optimal, optimal, objective.
  destruct (dual_bound p (sign p) (signed p y)) as [bound|] eqn:E; [| now rewrite andb_false_r].
  rewrite !andb_true_iff, !Qeq_bool_iff, check_feasible_correct, evaluate_correct.
  intros [[Hx Hvalue] no_gap]. split; [exact Hx | split; [exact Hvalue |]].
  intros other Hother. rewrite better_by_sign, <- Hvalue.
  pose proof (dual_bound_below _ _ _ _ _ E Hother). lra.
Qed.

(** ** Infeasible *)

Theorem infeasible_sound p y : check_infeasible p y = true -> infeasible p.
Proof.
  unfold check_infeasible. destruct (dual_bound p 0 y) as [bound|] eqn:E; [| discriminate].
  intros positive%less_correct x Hx. pose proof (dual_bound_below _ _ _ _ _ E Hx). lra.
Qed.

Lemma inside_nth box values :
  inside box values -> forall j, within (nth j box free) (nth j values 0).
Proof. induction 1; intros [|j]; simpl; easy. Qed.

Theorem crossed_sound p place : check_crossed p place = true -> infeasible p.
Proof.
  unfold check_crossed, crosses. intros crossed x [in_bounds in_rows].
  destruct (inside_nth _ _ (Forall2_app in_bounds in_rows) (N.to_nat place)) as [above below].
  destruct (nth _ _ free) as [[l|] [u|]]; try discriminate.
  apply less_correct in crossed. simpl in above, below. lra.
Qed.

(** ** Unbounded *)

(** x + t ray. *)
Fixpoint along (x ray : point) (t : Q) : point :=
  match x, ray with
  | v :: x, r :: ray => v + t * r :: along x ray t
  | _, _ => []
  end.

Lemma level_along f x ray t : length x = length ray ->
  level f (along x ray t) == level f x + t * level f ray.
Proof.
  intros same.
  assert (entry : forall j, nth j (along x ray t) 0 == nth j x 0 + t * nth j ray 0).
  { revert ray same. induction x; intros [|r ray] same [|j]; try discriminate; simpl; auto; ring. }
  induction f as [|[a j] f IH]; simpl; rewrite ?entry, ?IH; ring.
Qed.

Lemma within_along i v r t w :
  within i v -> within (directions i) r -> 0 <= t -> w == v + t * r -> within i w.
Proof. destruct i as [[l|] [u|]]; unfold within; simpl; intros [] [] ? ?; split; auto; nra. Qed.

Lemma same_length p x ray : feasible p x -> feasible (recession p) ray -> length x = length ray.
Proof. intros [->%inside_length _] [->%inside_length _]. simpl. now rewrite map_length. Qed.

Lemma feasible_along p x ray t :
  feasible p x -> feasible (recession p) ray -> 0 <= t -> feasible p (along x ray t).
Proof.
  intros Hx Hray Ht. pose proof (same_length p x ray Hx Hray) as same.
  destruct Hx as [x_bounds x_rows], Hray as [ray_bounds ray_rows]. split.
  - clear - x_bounds ray_bounds Ht. simpl in ray_bounds. revert ray ray_bounds.
    induction x_bounds; inversion 1; subst; constructor.
    + eapply within_along; eauto. reflexivity.
    + now apply IHx_bounds.
  - clear x_bounds ray_bounds. unfold row_sides, row_levels in *. simpl in ray_rows.
    induction (rows p) as [|r A IH]; simpl in *; [constructor |].
    rewrite inside_cons in *. destruct x_rows, ray_rows.
    eauto using within_along, level_along.
Qed.

Lemma falls_below start slope target : slope < 0 -> exists t, 0 <= t /\ start + t * slope < target.
Proof.
  intros falling. destruct (Qlt_le_dec start target); [exists 0; lra |].
  assert (exists t, t * slope == target - start - 1) as [t Ht].
  { exists ((target - start - 1) / slope). field. lra. }
  exists t. nra.
Qed.

Theorem unbounded_sound p x ray : check_unbounded p x ray = true -> unbounded p.
Proof.
  unfold check_unbounded.
  rewrite !andb_true_iff, !check_feasible_correct, less_correct, evaluate_correct.
  intros [[Hx Hray] improving] target.
  destruct (falls_below (sign p * objective p x) _ (sign p * target) improving) as (t & Ht & far).
  exists (along x ray t). split; [now apply feasible_along |].
  apply better_by_sign. unfold objective in *.
  rewrite level_along by now apply (same_length p). lra.
Qed.

(** ** All together *)

Definition claim (p : problem) (c : certificate) : Prop :=
  match c with
  | Optimal value x _ => optimal p x value
  | Farkas _ | Crossed _ => infeasible p
  | Unbounded _ _ => unbounded p
  end.

Theorem checker_sound p c : check_certificate p c = true -> claim p c.
Proof.
  destruct c; simpl; eauto using optimal_sound, infeasible_sound, crossed_sound, unbounded_sound.
Qed.

(** * Examples *)

Example workshop_is_capped x : feasible workshop x -> level (cost workshop) x <= 8 # 5.
Proof.
  intros Hx. pose proof (dual_bound_below workshop (-1) [-1 # 5; -2 # 5] (-8 # 5) x eq_refl Hx).
  lra.
Qed.

Example workshop_is_solved : optimal workshop [6 # 5; 2 # 5] (58 # 5).
Proof. now apply optimal_sound with (y := [1 # 5; 2 # 5]). Qed.

Example overstretched_is_infeasible : infeasible overstretched.
Proof. now apply infeasible_sound with (y := [1]). Qed.

Example crossed_bounds_are_infeasible :
  infeasible {| goal := Min; cost := []; constant := 0; bounds := [ranging 2 1]; rows := [] |}.
Proof. now apply crossed_sound with (place := 0%N). Qed.

Example open_ended_is_unbounded : unbounded open_ended.
Proof. now apply (checker_sound _ (Unbounded [1; 0] [1; 1])). Qed.
