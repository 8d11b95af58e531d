(** * The theorems of Gordan and Stiemke

    Both have a strict inequality on one side. The systems are homogeneous, so
    a solution can be scaled until "> 0" is "≥ 1", and Farkas's lemma applies. *)

From ExactLP Require Export Farkas.

(** Nonnegative, and not all zero. *)
Definition semipositive (n : nat) (x : vector) : Prop := nonnegative n x /\ some j below n, 0 < x j.

Lemma semipositive_by_sum n x : nonnegative n x -> 0 < dot n ones x -> semipositive n x.
Proof.
  intros Hx (j & Hj & positive)%positive_term. split; [easy |].
  exists j. unfold ones in positive. split; [easy | lra].
Qed.

Lemma dot_positive n u v : (every j below n, 0 < u j) -> semipositive n v -> 0 < dot n u v.
Proof.
  intros Hu [Hv (j & Hj & positive)].
  assert (u j * v j <= dot n u v) by (apply term_below_dot; try red; auto using Qlt_le_weak).
  specialize (Hu j Hj). nra.
Qed.

(** Ax > 0, or else some rows add up to nothing. *)
Theorem gordan m n A :
  exactly_one
    (exists x, every i below m, 0 < times n A x i)
    (exists y, semipositive m y /\ every j below n, times m (transpose A) y j == 0).
Proof.
  split.
  - destruct (farkas_inequalities m n A ones) as [[[x Hx] | (y & Hy & cancels & positive)] _].
    + left. exists x. intros i ?%Hx. unfold ones in *. lra.
    + right. exists y. auto using semipositive_by_sum.
  - intros [[x Hx] (y & Hy & cancels)]. pose proof (dot_positive m _ y Hx Hy) as summed.
    rewrite dot_transpose, (dot_vanishing n _ x cancels) in summed. lra.
Qed.

(** Ax = 0 with x > 0, or else some rows add up to a semipositive one.
    Write x = 1 + u; then u ≥ 0 has to solve Au = -A1. *)
Theorem stiemke m n A :
  exactly_one
    (exists x, (every j below n, 0 < x j) /\ every i below m, times n A x i == 0)
    (exists y, semipositive n (times m (transpose A) y)).
Proof.
  split.
  - destruct (farkas_standard m n A (negated (times n A ones)))
      as [[(u & Hu & solved) | (y & Hy & positive)] _].
    + left. exists (mix 1 ones 1 u). split.
      * intros j ?%Hu. unfold mix, ones. lra.
      * intros i ?%solved. unfold negated, times in *. rewrite dot_mix_right. lra.
    + right. exists (negated y). apply semipositive_by_sum.
      * intros j ?%Hy. unfold times in *. rewrite dot_comm, dot_negated, dot_comm. lra.
      * rewrite dot_negated in positive.
        now rewrite dot_comm, <- dot_transpose, dot_comm, dot_negated, dot_comm.
  - intros [(x & Hx & solved) [y Hy]]. pose proof (dot_positive n x _ Hx Hy) as summed.
    rewrite dot_comm, <- dot_transpose, (dot_vanishing m _ y solved) in summed. lra.
Qed.

(** * Examples *)

(** No direction has a positive product with all of (1, 0), (0, 1) and (-1, -1) … *)
Example three_rows_surround_the_origin :
  ~ exists x, every i below 3, 0 < times 2 (mat [[1; 0]; [0; 1]; [-1; -1]]) x i.
Proof.
  intros solvable. eapply gordan. split; [exact solvable |].
  exists ones. by_entries. exists 0%nat. split; [lia | easy].
Qed.

(** … but (1, 1) has with the first two. *)
Example two_rows_do_not : every i below 2, 0 < times 2 (mat [[1; 0]; [0; 1]]) ones i.
Proof. by_entries. Qed.

(** x0 - x1 = 0 has a positive solution, so no multiple of (1, -1) is semipositive. *)
Example a_balanced_row : ~ exists y, semipositive 2 (times 1 (transpose (mat [[1; -1]])) y).
Proof.
  intros solvable. eapply stiemke. split; [| exact solvable]. exists ones. by_entries.
Qed.

(** x0 - x1 = 0 and x1 - x0 + x2 = 0 add up to x2 = 0. *)
Example a_forced_zero : semipositive 3 (times 2 (transpose (mat [[1; -1; 0]; [-1; 1; 1]])) ones).
Proof. by_entries. exists 2%nat. split; [lia | easy]. Qed.
