(** * Infeasible, unbounded or optimal

    Every linear program has one of three outcomes, and each outcome has a
    certificate: one or two vectors that can be checked by arithmetic alone. *)

From ExactLP Require Export Duality.

(** For min c·x over any system. *)
Theorem three_certificates n s c :
  combination n s zero 1 \/
  (exists x d, solves n s x /\ solves n (homogeneous s) d /\ dot n c d < 0) \/
  (exists x, solves n s x /\ combination n s c (dot n c x)).
Proof.
  destruct (solution_or_contradiction n s) as [[x Hx] | absurd]; [right | now left].
  destruct (ray_or_bound n s c) as [[d ray] | [floor bound]]; [left; now exists x, d | right].
  apply (best_bound n s c x Hx floor). intros other. now apply combination_holds.
Qed.

(** The same for min c·x with Ax ≥ b and x ≥ 0, with the certificates written out. *)
Section Canonical.
  Variables (m n : nat) (A : matrix) (b c : vector).

  Definition primal_infeasible : Prop := forall x, ~ primal_feasible m n A b x.

  Definition primal_unbounded : Prop :=
    forall target, exists x, primal_feasible m n A b x /\ dot n c x < target.

  (** y ≥ 0,  Aᵀy ≤ 0,  b·y > 0. *)
  Definition farkas_vector (y : vector) : Prop := dual_feasible m n A zero y /\ 0 < dot m b y.

  (** d ≥ 0,  Ad ≥ 0,  c·d < 0. *)
  Definition improving_ray (d : vector) : Prop := primal_feasible m n A zero d /\ dot n c d < 0.

  Lemma farkas_vector_refutes y : farkas_vector y -> primal_infeasible.
  Proof.
    intros [Hy positive] x Hx. pose proof (weak_duality _ _ _ _ _ _ _ Hx Hy) as weak.
    rewrite dot_zero in weak. lra.
  Qed.

  Lemma ray_runs_away x d : primal_feasible m n A b x -> improving_ray d -> primal_unbounded.
  Proof.
    intros Hx [Hd falls] target. destruct (Qlt_le_dec (dot n c x) target); [now exists x |].
    assert (exists t, t * dot n c d == target - dot n c x - 1) as [t far].
    { exists ((target - dot n c x - 1) / dot n c d). field. lra. }
    assert (0 <= t) by nra. destruct Hx as [Hx x_rows], Hd as [Hd d_rows].
    exists (mix 1 x t d). repeat split.
    - now apply mix_nonnegative.
    - intros i Hi. specialize (x_rows i Hi). specialize (d_rows i Hi).
      unfold times, zero in *. rewrite dot_mix_right. nra.
    - rewrite dot_mix_right. lra.
  Qed.

  Theorem trichotomy :
    (primal_infeasible /\ exists y, farkas_vector y) \/
    (primal_unbounded /\ exists x d, primal_feasible m n A b x /\ improving_ray d) \/
    (exists x y, primal_optimal m n A b c x /\ dual_feasible m n A c y /\ dot m b y == dot n c x).
  Proof.
    destruct (three_certificates n (primal_system m n A b) c)
      as [(y & Hy & columns & one)%primal_multipliers
         | [(x & d & Hx%solves_primal_system & Hd & falls)
           | (x & Hx%solves_primal_system & (y & Hy & columns & no_gap)%primal_multipliers)]].
    - left. assert (farkas_vector y) by (split; [easy | lra]). eauto using farkas_vector_refutes.
    - right; left. enough (improving_ray d) by eauto 6 using ray_runs_away.
      split; [apply solves_primal_system | easy].
      unfold homogeneous, primal_system, system_of in *. now rewrite map_app, !map_map in Hd.
    - right; right. exists x, y.
      now destruct (no_gap_is_optimal m n A b c x y Hx (conj Hy columns) no_gap).
  Qed.
End Canonical.

(** * Examples *)

(** x0 - x1 ≥ 1 and x1 - x0 ≥ 1 add up to 0 ≥ 2. *)
Example each_above_the_other : primal_infeasible 2 2 (mat [[1; -1]; [-1; 1]]) (vec [1; 1]).
Proof. apply (farkas_vector_refutes _ _ _ _ ones). by_entries. Qed.

(** With the first row alone, -x0 falls along (1, 1). *)
Example one_above_the_other : primal_unbounded 1 2 (mat [[1; -1]]) (vec [1]) (vec [-1; 0]).
Proof. apply (ray_runs_away _ _ _ _ _ (vec [1; 0]) ones); by_entries. Qed.

(** The diet is the third case. *)
Example the_diet_has_no_gap : dot 3 need (vec [3 # 2; 1 # 2; 0]) == dot 3 price (vec [3; 1; 0]).
Proof. easy. Qed.
