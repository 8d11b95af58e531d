(** * Farkas's lemma

    Eliminate every variable. What is left are rows 0 ≥ b, each a nonnegative
    combination of the input. If all of them hold, back substitution gives a
    solution. If one does not, it is a proof that there is none. *)

From ExactLP Require Export FourierMotzkin.

Definition exactly_one (P Q : Prop) : Prop := (P \/ Q) /\ ~ (P /\ Q).

Theorem solution_or_contradiction n s :
  (exists x, solves n s x) \/ combination n s zero 1.
Proof.
  assert (all_hold : (forall r, In r (eliminate_first n s) -> rhs r <= 0) ->
                     exists x, solves n s x).
  { intros harmless. destruct (eliminate_first_extends n n s (le_n n) zero) as (x & ? & _); eauto.
    intros r Hr. rewrite dot_zero_right. auto. }
  destruct (largest rhs (eliminate_first n s)) as [nothing | (r & Hr & worst)].
  - left. apply all_hold. now rewrite nothing.
  - destruct (Qlt_le_dec 0 (rhs r)) as [absurd | fine].
    + right. apply (combination_divided n s (rhs r) _ _ _ _ (eliminate_first_combines n n s r Hr));
        [easy | | ring].
      intros j Hj. rewrite (eliminate_first_removes n s r Hr j Hj). unfold zero. ring.
    + left. apply all_hold. intros other ?%worst. lra.
Qed.

(** ** For inequalities: Ax ≥ b, or else y ≥ 0 with Aᵀy = 0 and b·y > 0 *)

Theorem farkas_inequalities m n A b :
  exactly_one
    (exists x, every i below m, b i <= times n A x i)
    (exists y, nonnegative m y /\ (every j below n, times m (transpose A) y j == 0) /\
      0 < dot m b y).
Proof.
  split.
  - destruct (solution_or_contradiction n (system_of m A b)) as [[x Hx] | absurd].
    + left. exists x. now apply solves_system_of.
    + right. apply multipliers in absurd as (y & ? & ? & ?). exists y. repeat split; auto; lra.
  - intros [[x Hx] (y & Hy & cancels & positive)].
    pose proof (dot_monotone m _ _ y Hy Hx) as summed.
    rewrite dot_transpose, (dot_vanishing n _ x cancels) in summed. lra.
Qed.

(** ** For an objective: a ray along which it falls, or else a bound on it *)

(** The solutions of the homogeneous system are the directions in which no row tightens. *)
Definition homogeneous (s : system) : system := map (fun r => AtLeast (normal r) 0) s.

(** In a combination of -c·d ≥ 1 and the homogeneous rows, the right-hand side
    records how much of the first was used. *)
Lemma without_the_descent_row n s c a t :
  combination n (AtLeast (negated c) 1 :: homogeneous s) a t ->
  exists beta, combination n s (mix 1 a t c) beta.
Proof.
  induction 1 as [r [<- | (r' & <- & Hr)%in_map_iff]
                 | | p a1 t1 q a2 t2 a t Hp _ [b1 IH1] Hq _ [b2 IH2] Ha Ht].
  - exists 0. apply (combination_equal _ _ _ _ _ _ (no_row n s)); [| easy].
    intros. unfold mix, zero, negated. simpl. ring.
  - exists (rhs r'). apply (combination_equal _ _ _ _ _ _ (one_row n s r' Hr)); [| easy].
    intros. unfold mix. simpl. ring.
  - exists 0. apply (combination_equal _ _ _ _ _ _ (no_row n s)); [| easy].
    intros. unfold mix, zero. ring.
  - exists (p * b1 + q * b2). apply (weighted_sum _ _ _ _ _ _ _ _ _ _ Hp IH1 Hq IH2); [| easy].
    intros j Hj. unfold mix. rewrite Ha, Ht by easy. ring.
Qed.

Theorem ray_or_bound n s c :
  (exists d, solves n (homogeneous s) d /\ dot n c d < 0) \/ (exists beta, combination n s c beta).
Proof.
  destruct (solution_or_contradiction n (AtLeast (negated c) 1 :: homogeneous s))
    as [[d Hd] | absurd].
  - left. exists d. split; [intros r Hr; apply Hd; now right |].
    specialize (Hd _ (or_introl eq_refl)). simpl in Hd. rewrite dot_negated in Hd. lra.
  - right. apply without_the_descent_row in absurd as [beta combined]. exists beta.
    apply (combination_equal _ _ _ _ _ _ combined); [| easy]. intros. unfold mix, zero. ring.
Qed.

Lemma homogeneous_system_of m A b : homogeneous (system_of m A b) = system_of m A zero.
Proof. apply map_map. Qed.

(** ** In standard form: Ax = b with x ≥ 0, or else Aᵀy ≤ 0 with b·y > 0

    This is [ray_or_bound] for the system whose rows are the columns of A. *)

Theorem farkas_standard m n A b :
  exactly_one
    (exists x, nonnegative n x /\ every i below m, times n A x i == b i)
    (exists y, (every j below n, times m (transpose A) y j <= 0) /\ 0 < dot m b y).
Proof.
  split.
  - destruct (ray_or_bound m (system_of n (transpose A) zero) b)
      as [(d & Hd & falls) | [beta combined]].
    + right. rewrite homogeneous_system_of, solves_system_of in Hd. exists (negated d).
      unfold times, zero in *.
      split; [intros j ?%Hd |]; rewrite dot_comm, dot_negated, dot_comm; lra.
    + left. apply multipliers in combined as (x & ? & ? & _). now exists x.
  - intros [(x & Hx & solved) (y & Hy & positive)].
    pose proof (dot_monotone n _ zero x Hx Hy) as summed.
    rewrite <- dot_transpose, (dot_equal m _ b y solved), dot_zero in summed. lra.
Qed.

(** * Examples *)

(** x0 + x1 ≥ 2,  x0 - x1 ≥ 0,  -x0 ≥ 0  add up to 0 ≥ 2 with the multipliers 1, 1, 2. *)
Example an_empty_triangle :
  ~ exists x, every i below 3, vec [2; 0; 0] i <= times 2 (mat [[1; 1]; [1; -1]; [-1; 0]]) x i.
Proof.
  intros solvable. eapply farkas_inequalities. split; [exact solvable |].
  exists (vec [1; 1; 2]). by_entries.
Qed.

(** (3, 1) lies in the cone of the columns (1, 0) and (1, 1) … *)
Example inside_the_cone :
  let x := vec [2; 1] in
  nonnegative 2 x /\ every i below 2, times 2 (mat [[1; 1]; [0; 1]]) x i == vec [3; 1] i.
Proof. simpl. by_entries. Qed.

(** … and y = (-1, 1) separates (1, 3) from it. *)
Example outside_the_cone :
  ~ exists x, nonnegative 2 x /\
    every i below 2, times 2 (mat [[1; 1]; [0; 1]]) x i == vec [1; 3] i.
Proof.
  intros solvable. eapply farkas_standard. split; [exact solvable |].
  exists (vec [-1; 1]). by_entries.
Qed.

(** With only the first two rows of the triangle, -x0 falls along (1, 0). *)
Example a_ray_of_the_wedge :
  solves 2 (homogeneous (firstn 2 triangle)) (vec [1; 0]) /\ dot 2 (vec [-1; 0]) (vec [1; 0]) < 0.
Proof. split; [now intros r [<- | [<- | []]] | easy]. Qed.
