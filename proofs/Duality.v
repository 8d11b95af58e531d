(** * Weak duality, strong duality and complementary slackness

        primal:  min c·x  with  Ax ≥ b,   x ≥ 0
        dual:    max b·y  with  Aᵀy ≤ c,  y ≥ 0

    A has m rows and n columns. *)

From ExactLP Require Export Attainment.

Section Canonical.
  Variables (m n : nat) (A : matrix) (b c : vector).

  Definition primal_feasible (x : vector) : Prop :=
    nonnegative n x /\ every i below m, b i <= times n A x i.

  Definition dual_feasible (y : vector) : Prop :=
    nonnegative m y /\ every j below n, times m (transpose A) y j <= c j.

  Definition primal_optimal (x : vector) : Prop :=
    primal_feasible x /\ forall other, primal_feasible other -> dot n c x <= dot n c other.

  Definition dual_optimal (y : vector) : Prop :=
    dual_feasible y /\ forall other, dual_feasible other -> dot m b other <= dot m b y.

  (** ** Weak duality: b·y ≤ y·Ax ≤ c·x *)

  Theorem weak_duality x y : primal_feasible x -> dual_feasible y -> dot m b y <= dot n c x.
  Proof.
    intros [Hx rows] [Hy columns].
    apply Qle_trans with (dot m (times n A x) y); [| rewrite dot_transpose]; now apply dot_monotone.
  Qed.

  Lemma no_gap_is_optimal x y :
    primal_feasible x -> dual_feasible y -> dot m b y == dot n c x ->
    primal_optimal x /\ dual_optimal y.
  Proof.
    intros Hx Hy no_gap. split; (split; [easy |]); intros other ?.
    - rewrite <- no_gap. now apply weak_duality.
    - rewrite no_gap. now apply weak_duality.
  Qed.

  (** ** Strong duality *)

  (** The rows Ax ≥ b together with the rows x ≥ 0. *)
  Definition primal_system : system := system_of m A b ++ system_of n axis zero.

  Lemma solves_primal_system x : solves n primal_system x <-> primal_feasible x.
  Proof.
    transitivity (solves n (system_of n axis zero) x /\ solves n (system_of m A b) x).
    - unfold solves, primal_system. setoid_rewrite in_app_iff. intuition.
    - rewrite !solves_system_of. apply and_iff_compat_r. unfold times, zero.
      split; intros H j Hj; specialize (H j Hj); now rewrite dot_axis in *.
  Qed.

  (** Dropping the multipliers of the rows x ≥ 0 turns Aᵀy + d = a into Aᵀy ≤ a. *)
  Lemma primal_multipliers a beta :
    combination n primal_system a beta ->
    exists y, nonnegative m y /\ (every j below n, times m (transpose A) y j <= a j) /\
      dot m b y == beta.
  Proof.
    unfold times.
    induction 1 as [r [(i & Hi & ->)%in_system_of | (k & _ & ->)%in_system_of]%in_app_iff
                   | | p a1 b1 q a2 b2 a beta Hp _ IH1 Hq _ IH2 Ha Hb].
    - exists (axis i). split; [intros k _; apply axis_nonnegative |].
      split; intros; rewrite dot_axis_right by easy; [apply Qle_refl | easy].
    - exists zero. split; [easy |].
      split; intros; rewrite dot_zero_right; [apply axis_nonnegative | easy].
    - exists zero. split; [easy |]. split; intros; now rewrite dot_zero_right.
    - destruct IH1 as (y1 & ? & Ha1 & Hb1), IH2 as (y2 & ? & Ha2 & Hb2).
      exists (mix p y1 q y2). repeat split.
      + now apply mix_nonnegative.
      + intros j Hj. rewrite dot_mix_right, Ha by easy.
        specialize (Ha1 j Hj). specialize (Ha2 j Hj). nra.
      + now rewrite dot_mix_right, Hb, Hb1, Hb2.
  Qed.

  (** If the primal is feasible and bounded, both have optima, of the same value. *)
  Theorem strong_duality start floor :
    primal_feasible start -> (forall x, primal_feasible x -> floor <= dot n c x) ->
    exists x y, primal_optimal x /\ dual_optimal y /\ dot m b y == dot n c x.
  Proof.
    intros Hstart%solves_primal_system bounded.
    destruct (best_bound n primal_system c start Hstart floor)
      as (x & Hx%solves_primal_system & (y & Hy & columns & no_gap)%primal_multipliers).
    { intros x ?%solves_primal_system. auto. }
    exists x, y. now destruct (no_gap_is_optimal x y Hx (conj Hy columns) no_gap).
  Qed.

  Lemma optima_have_no_gap x y : primal_optimal x -> dual_optimal y -> dot m b y == dot n c x.
  Proof.
    intros [Hx x_best] [Hy y_best].
    destruct (strong_duality x _ Hx x_best) as (x' & y' & [?%x_best _] & [?%y_best _] & ?).
    pose proof (weak_duality x y Hx Hy). lra.
  Qed.

  (** ** Complementary slackness *)

  Definition surplus (x : vector) : vector := mix 1 (times n A x) (-1) b.
  Definition reduced_cost (y : vector) : vector := mix 1 c (-1) (times m (transpose A) y).

  (** A row with a surplus has no price, and a variable with a reduced cost is not used. *)
  Definition complementary (x y : vector) : Prop :=
    (every i below m, surplus x i * y i == 0) /\ (every j below n, reduced_cost y j * x j == 0).

  Lemma duality_gap x y :
    dot n c x - dot m b y == dot m (surplus x) y + dot n (reduced_cost y) x.
  Proof. unfold surplus, reduced_cost. rewrite !dot_mix, dot_transpose. ring. Qed.

  Lemma vanishing_terms k u v : nonnegative k u -> nonnegative k v ->
    dot k u v == 0 <-> every j below k, u j * v j == 0.
  Proof.
    intros Hu Hv. split.
    - intros ? j Hj. pose proof (term_below_dot k u v Hu Hv j Hj).
      specialize (Hu j Hj). specialize (Hv j Hj). nra.
    - intros vanish. pose proof (dot_nonnegative k u v Hu Hv).
      destruct (Qlt_le_dec 0 (dot k u v)) as [(j & ?%vanish & ?)%positive_term |]; lra.
  Qed.

  Theorem complementary_slackness x y :
    primal_feasible x -> dual_feasible y ->
    primal_optimal x /\ dual_optimal y <-> complementary x y.
  Proof.
    intros Hx Hy.
    assert (Hs : nonnegative m (surplus x)) by (intros i ?%Hx; unfold surplus, mix; lra).
    assert (Hd : nonnegative n (reduced_cost y)) by (intros j ?%Hy; unfold reduced_cost, mix; lra).
    pose proof (dot_nonnegative _ _ _ Hs (proj1 Hy)).
    pose proof (dot_nonnegative _ _ _ Hd (proj1 Hx)).
    pose proof (duality_gap x y). unfold complementary.
    rewrite <- (vanishing_terms _ _ _ Hs (proj1 Hy)), <- (vanishing_terms _ _ _ Hd (proj1 Hx)).
    split.
    - intros [x_best y_best]. pose proof (optima_have_no_gap x y x_best y_best). lra.
    - intros [? ?]. apply no_gap_is_optimal; auto. lra.
  Qed.
End Canonical.

(** * Examples *)

(** A diet: min 2 x0 + 3 x1 + 9 x2  with  x0 + x1 + x2 ≥ 4,  x0 + 3 x1 + 2 x2 ≥ 6,  x0 ≥ 1. *)
Definition content := mat [[1; 1; 1]; [1; 3; 2]; [1; 0; 0]].
Definition need := vec [4; 6; 1].
Definition price := vec [2; 3; 9].

Example a_diet : primal_feasible 3 3 content need (vec [3; 1; 0]).
Proof. by_entries. Qed.

Example nutrient_prices : dual_feasible 3 3 content price (vec [3 # 2; 1 # 2; 0]).
Proof. by_entries. Qed.

Example no_diet_costs_less_than_9 x : primal_feasible 3 3 content need x -> 9 <= dot 3 price x.
Proof.
  intros Hx. eapply Qle_trans; [| exact (weak_duality _ _ _ _ _ _ _ Hx nutrient_prices)]. easy.
Qed.

Example the_gap_closes : exists x y,
  primal_optimal 3 3 content need price x /\ dual_optimal 3 3 content need price y /\
  dot 3 need y == dot 3 price x.
Proof. exact (strong_duality _ _ _ _ _ _ _ a_diet no_diet_costs_less_than_9). Qed.

(** The third row has a surplus and no price, and the third food is too dear and unused. *)
Example that_diet_is_the_best : primal_optimal 3 3 content need price (vec [3; 1; 0]).
Proof. apply (complementary_slackness _ _ _ _ _ _ _ a_diet nutrient_prices). by_entries. Qed.
