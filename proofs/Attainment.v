(** * A bounded objective attains its bound

    Add a variable z with z ≥ c·x, and eliminate all of x. What is left are
    lower bounds on z. The largest is the optimum: back substitution finds a
    point that attains it, and the row that states it is the dual solution.
    No limit is taken, so this works over the rationals. *)

From ExactLP Require Export Farkas.

(** The system in n + 1 variables, where z is variable n. *)
Definition with_objective (n : nat) (s : system) (c : vector) : system :=
  AtLeast (update (negated c) n 1) 0 :: map (fun r => AtLeast (update (normal r) n 0) (rhs r)) s.

Lemma dot_extended n a t x : dot (S n) (update a n t) x == dot n a x + t * x n.
Proof. simpl. now rewrite update_same, dot_update_beyond. Qed.

Lemma solves_with_objective n s c x :
  solves (S n) (with_objective n s c) x -> solves n s x /\ dot n c x <= x n.
Proof.
  intros Hx. split.
  - intros r Hr. specialize (Hx _ (or_intror (in_map _ _ _ Hr))).
    cbn [normal rhs] in Hx. rewrite dot_extended in Hx. lra.
  - specialize (Hx _ (or_introl eq_refl)).
    cbn [normal rhs] in Hx. rewrite dot_extended, dot_negated in Hx. lra.
Qed.

(** The coefficient of z records how much of z - c·x ≥ 0 a combination used. *)
Lemma without_the_objective_row n s c a b :
  combination (S n) (with_objective n s c) a b ->
  0 <= a n /\ combination n s (mix 1 a (a n) c) b.
Proof.
  induction 1 as [r [<- | (r' & <- & Hr)%in_map_iff]
                 | | p a1 b1 q a2 b2 a b Hp _ [? IH1] Hq _ [? IH2] Ha Hb];
    simpl; rewrite ?update_same; split; try easy.
  - apply (combination_equal _ _ _ _ _ _ (no_row n s)); [| easy].
    intros. unfold mix. rewrite update_other by lia. unfold zero, negated. ring.
  - apply (combination_equal _ _ _ _ _ _ (one_row n s r' Hr)); [| easy].
    intros. unfold mix. rewrite update_other by lia. ring.
  - apply (combination_equal _ _ _ _ _ _ (no_row n s)); [| easy]. intros. unfold mix, zero. ring.
  - rewrite Ha by lia. nra.
  - apply (weighted_sum _ _ _ _ _ _ _ _ _ _ Hp IH1 Hq IH2); [| easy].
    intros j Hj. unfold mix. rewrite !Ha by lia. ring.
Qed.

Section Projection.
  Variables (n : nat) (s : system) (c x0 : vector).
  Hypothesis feasible_start : solves n s x0.

  (** Each of these rows reads  weight r * z ≥ rhs r. *)
  Let shadow := eliminate_first n (with_objective n s c).
  Let weight (r : inequality) := normal r n.

  Lemma shadow_row r : In r shadow ->
    0 <= weight r /\ combination n s (fun j => weight r * c j) (rhs r).
  Proof.
    intros Hr.
    destruct (without_the_objective_row _ _ _ _ _ (eliminate_first_combines _ _ _ r Hr))
      as [? combined].
    split; [easy |]. apply (combination_equal _ _ _ _ _ _ combined); [| easy].
    intros j Hj. unfold mix, weight. rewrite (eliminate_first_removes _ _ r Hr j Hj). ring.
  Qed.

  (** A value of z that is above every lower bound is reached by a feasible point. *)
  Lemma reached z :
    (forall r, In r (with_sign n Gt shadow) -> rhs r / weight r <= z) ->
    exists x, solves n s x /\ dot n c x <= z.
  Proof.
    intros above.
    destruct (eliminate_first_extends (S n) n (with_objective n s c) (Nat.le_succ_diag_r n)
                                      (fun _ => z))
      as (x & [? ?]%solves_with_objective & agrees); [| exists x; now rewrite <- (agrees n)].
    intros r Hr. simpl. rewrite (dot_vanishing n _ _ (eliminate_first_removes _ _ r Hr)).
    destruct (shadow_row r Hr) as [? combined]. fold (weight r).
    destruct (Qlt_le_dec 0 (weight r)).
    - assert (rhs r / weight r <= z) by now apply above, in_with_sign.
      assert (weight r * (rhs r / weight r) == rhs r) by (field; lra). nra.
    - pose proof (combination_holds _ _ _ _ _ combined feasible_start) as holds.
      assert (no_z : weight r == 0) by lra.
      rewrite dot_vanishing in holds by (intros; rewrite no_z; ring). rewrite no_z. lra.
  Qed.

  Theorem best_bound floor :
    (forall x, solves n s x -> floor <= dot n c x) ->
    exists x, solves n s x /\ combination n s c (dot n c x).
  Proof.
    intros bounded.
    destruct (largest (fun r => rhs r / weight r) (with_sign n Gt shadow))
      as [none | (top & [Htop positive]%in_with_sign & highest)].
    - destruct (reached (floor - 1)) as (x & ?%bounded & ?); [now rewrite none | lra].
    - destruct (reached _ highest) as (x & Hx & low). exists x. split; [easy |].
      assert (bound : combination n s c (rhs top / weight top)).
      { apply (combination_divided n s (weight top) _ _ _ _ (proj2 (shadow_row top Htop)));
          try easy.
        unfold weight. field. lra. }
      pose proof (combination_holds _ _ _ _ _ bound Hx).
      apply (combination_equal _ _ _ _ _ _ bound); [easy | lra].
  Qed.
End Projection.

(** * Examples *)

(** Over the triangle, z ≥ x0 + 2 x1 projects to z ≥ 1 and z ≥ -3, so the minimum is 1. *)
Example the_shadow_on_the_objective :
  map (fun r => Qred (rhs r / normal r 2%nat))
      (with_sign 2 Gt (eliminate_first 2 (with_objective 2 triangle (vec [1; 2])))) = [1; -3].
Proof. reflexivity. Qed.

Example the_leftmost_point :
  exists x, solves 2 triangle x /\ combination 2 triangle (vec [1; 0]) (dot 2 (vec [1; 0]) x).
Proof. apply (best_bound _ _ _ _ a_corner 1). intros x. apply combination_holds, halves. Qed.
