(** * Systems of inequalities, and their nonnegative combinations

    Multiplying inequalities by nonnegative numbers and adding them gives an
    inequality that every solution satisfies. The rest of the course shows that
    no other way of reasoning about them is ever needed. *)

From ExactLP Require Export Vectors.

(** normal·x ≥ rhs. *)
Record inequality := AtLeast { normal : vector; rhs : Q }.
Definition system := list inequality.

Definition solves (n : nat) (s : system) (x : vector) : Prop :=
  forall r, In r s -> rhs r <= dot n (normal r) x.

(** [combination n s a b]: a·x ≥ b is a nonnegative combination of the rows of s. *)
Inductive combination (n : nat) (s : system) : vector -> Q -> Prop :=
| one_row r : In r s -> combination n s (normal r) (rhs r)
| no_row : combination n s zero 0
| weighted_sum p a1 b1 q a2 b2 a b :
    0 <= p -> combination n s a1 b1 ->
    0 <= q -> combination n s a2 b2 ->
    (every j below n, a j == p * a1 j + q * a2 j) -> b == p * b1 + q * b2 ->
    combination n s a b.

Theorem combination_holds n s a b x : combination n s a b -> solves n s x -> b <= dot n a x.
Proof.
  intros combined Hx. induction combined as [r Hr | | p a1 b1 q a2 b2 a b ? _ ? ? _ ? Ha Hb].
  - now apply Hx.
  - now rewrite dot_zero.
  - rewrite (dot_linear _ _ _ _ _ _ _ Ha), Hb. nra.
Qed.

(** A combination may be divided by a positive number. *)
Lemma combination_divided n s t a b a' b' :
  combination n s a b -> 0 < t -> (every j below n, a j == t * a' j) -> b == t * b' ->
  combination n s a' b'.
Proof.
  intros combined Ht Ha Hb. apply (weighted_sum n s (/ t) a b 0 a b); try easy.
  - apply Qinv_le_0_compat. lra.
  - intros j Hj. rewrite Ha by easy. field. lra.
  - rewrite Hb. field. lra.
Qed.

Lemma combination_equal n s a b a' b' :
  combination n s a b -> (every j below n, a j == a' j) -> b == b' -> combination n s a' b'.
Proof.
  intros combined Ha Hb. apply (combination_divided n s 1 a b); try easy; [| lra].
  intros j Hj. rewrite Ha by easy. ring.
Qed.

(** A combination of combinations is a combination. *)
Lemma combination_twice n s s' a b :
  (forall r, In r s' -> combination n s (normal r) (rhs r)) ->
  combination n s' a b -> combination n s a b.
Proof.
  intros given. induction 1 as [| | p a1 b1 q a2 b2]; [auto | apply no_row |].
  now apply (weighted_sum n s p a1 b1 q a2 b2).
Qed.

(** ** The system Ax ≥ b, and its multipliers written out *)

Definition system_of (m : nat) (A : matrix) (b : vector) : system :=
  map (fun i => AtLeast (A i) (b i)) (seq 0 m).

Lemma in_system_of m A b r : In r (system_of m A b) <-> some i below m, r = AtLeast (A i) (b i).
Proof.
  unfold system_of. rewrite in_map_iff.
  split; intros (i & ? & ?); exists i; rewrite in_seq in *; intuition.
Qed.

Lemma solves_system_of m n A b x :
  solves n (system_of m A b) x <-> every i below m, b i <= times n A x i.
Proof.
  split.
  - intros Hx i Hi. apply (Hx (AtLeast (A i) (b i))), in_system_of. eauto.
  - intros Hx r (i & Hi & ->)%in_system_of. now apply Hx.
Qed.

Theorem multipliers m n A b a beta :
  combination n (system_of m A b) a beta ->
  exists y, nonnegative m y /\ (every j below n, times m (transpose A) y j == a j) /\
    dot m b y == beta.
Proof.
  unfold times.
  induction 1 as [r (i & Hi & ->)%in_system_of | | p a1 b1 q a2 b2 a beta Hp _ IH1 Hq _ IH2 Ha Hb].
  - exists (axis i). repeat split; intros; rewrite ?dot_axis_right by easy; try easy.
    intros k _. apply axis_nonnegative.
  - exists zero. repeat split; try easy; intros; apply dot_zero_right.
  - destruct IH1 as (y1 & ? & Ha1 & Hb1), IH2 as (y2 & ? & Ha2 & Hb2).
    exists (mix p y1 q y2). repeat split.
    + now apply mix_nonnegative.
    + intros j Hj. now rewrite dot_mix_right, Ha, Ha1, Ha2.
    + now rewrite dot_mix_right, Hb, Hb1, Hb2.
Qed.

(** * Examples *)

(** x0 + x1 ≥ 2,  x0 - x1 ≥ 0,  -x0 ≥ -3. *)
Definition triangle := system_of 3 (mat [[1; 1]; [1; -1]; [-1; 0]]) (vec [2; 0; -3]).

(** Half of each of the first two rows gives x0 ≥ 1. *)
Example halves : combination 2 triangle (vec [1; 0]) 1.
Proof.
  apply (weighted_sum _ _ (1 # 2) (vec [1; 1]) 2 (1 # 2) (vec [1; -1]) 0); try by_entries.
  - apply (one_row _ _ (AtLeast _ _)). now left.
  - apply (one_row _ _ (AtLeast _ _)). now right; left.
Qed.

Example a_corner : solves 2 triangle (vec [1; 1]).
Proof. apply solves_system_of. by_entries. Qed.
