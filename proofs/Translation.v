(** * A problem in general form as a system of inequalities

    Each finite side of a bound or a row becomes one inequality. This is the
    bridge from the checker's lists to the vectors of the duality theorems. *)

From ExactLP Require Import Farkas Problem Checker Soundness.

(** ** From lists to vectors and back *)

Definition listed (n : nat) (v : vector) : list Q := map v (seq 0 n).

Lemma listed_length n v : length (listed n v) = n.
Proof. unfold listed. now rewrite map_length, seq_length. Qed.

Lemma vec_listed n v : every j below n, vec (listed n v) j = v j.
Proof.
  intros j Hj. unfold vec. rewrite (nth_indep _ 0 (v 0%nat)) by now rewrite listed_length.
  unfold listed. now rewrite map_nth, seq_nth.
Qed.

Lemma dot_listed n a v : dot n a (vec (listed n v)) == dot n a v.
Proof. rewrite !(dot_comm n a). apply dot_equal. intros j Hj. now rewrite vec_listed. Qed.

Lemma dot_first n u v :
  dot (S n) u v == u 0%nat * v 0%nat + dot n (fun j => u (S j)) (fun j => v (S j)).
Proof. induction n; simpl in *; lra. Qed.

Lemma weighted_listed values : forall n y, length values = n ->
  weighted (listed n y) values == dot n y (vec values).
Proof.
  induction values as [|v values IH]; intros n y <-; [easy |].
  cbn [length]. rewrite dot_first. unfold listed in *. simpl. now rewrite <- seq_shift, map_map, IH.
Qed.

Fixpoint dense (f : form) : vector :=
  match f with [] => zero | (a, j) :: rest => mix a (axis (N.to_nat j)) 1 (dense rest) end.

Lemma dot_dense n f x : length x = n -> dot n (dense f) (vec x) == level f x.
Proof.
  intros <-. induction f as [|[a j] f IH]; simpl; [apply dot_zero |]. rewrite dot_mix, IH.
  destruct (le_lt_dec (length x) (N.to_nat j)).
  - unfold axis. rewrite dot_update_beyond, dot_zero, nth_overflow by easy. ring.
  - rewrite dot_axis by easy. unfold vec. ring.
Qed.

(** ** A box as a system *)

Definition halfspaces (a : vector) (i : interval) : system :=
  match lower i with Some l => [AtLeast a l] | None => [] end ++
  match upper i with Some u => [AtLeast (negated a) (- u)] | None => [] end.

(** Row k of A has to lie in interval k. *)
Definition box_system (A : matrix) (box : list interval) : system :=
  flat_map (fun k => halfspaces (A k) (nth k box free)) (seq 0 (length box)).

Lemma in_box_system A box r :
  In r (box_system A box) <-> some k below (length box), In r (halfspaces (A k) (nth k box free)).
Proof.
  unfold box_system. rewrite in_flat_map.
  split; intros (k & ? & ?); exists k; rewrite in_seq in *; intuition.
Qed.

Lemma inside_by_entries box : forall values, length values = length box ->
  (every k below (length box), within (nth k box free) (vec values k)) -> inside box values.
Proof.
  induction box as [|i box IH]; intros [|v values] same H; try discriminate; constructor.
  - apply (H 0%nat), Nat.lt_0_succ.
  - apply IH; auto. intros k Hk. apply (H (S k)). simpl. lia.
Qed.

Lemma box_solved n A box x values :
  solves n (box_system A box) x -> length values = length box ->
  (every k below (length box), dot n (A k) x == vec values k) -> inside box values.
Proof.
  intros Hx same levels. apply inside_by_entries; [easy |]. intros k Hk.
  assert (holds : solves n (halfspaces (A k) (nth k box free)) x).
  { intros r Hr. apply Hx, in_box_system. eauto. }
  unfold solves in holds. rewrite <- Forall_forall in holds. specialize (levels k Hk).
  destruct (nth k box free) as [[l|] [u|]]; unfold within, halfspaces in *; simpl in *;
    rewrite ?Forall_cons_iff in holds; simpl in holds; rewrite ?dot_negated in holds;
      split; easy || lra.
Qed.

(** A row of the system is one side of one interval. *)
Lemma box_row A box r : In r (box_system A box) ->
  exists k s, (k < length box)%nat /\ (forall j, normal r j == s * A k j) /\
              forall values, inside box values -> rhs r <= s * vec values k.
Proof.
  intros (k & Hk & [Hr | Hr]%in_app_iff)%in_box_system;
    [exists k, 1; destruct (lower _) eqn:E in Hr | exists k, (-1); destruct (upper _) eqn:E in Hr];
    try easy; destruct Hr as [<- | []]; unfold negated, vec; simpl; repeat split; intros; auto;
      try ring.
  all: destruct (inside_nth box values H k) as [above below]; rewrite E in *; lra.
Qed.

Lemma homogeneous_box A box : homogeneous (box_system A box) = box_system A (map directions box).
Proof.
  unfold homogeneous, box_system. rewrite map_length.
  induction (seq 0 (length box)) as [|k ks IH]; simpl; [easy |]. rewrite map_app, IH. f_equal.
  change free with (directions free) at 2. rewrite map_nth.
  now destruct (nth k box free) as [[l|] [u|]].
Qed.

(** ** A problem as a system *)

Definition matrix_of (p : problem) : matrix := fun i => dense (nth i (map terms (rows p)) []).

Definition as_system (p : problem) : system :=
  box_system axis (bounds p) ++ box_system (matrix_of p) (row_sides p).

Lemma dot_matrix_of p n x i :
  length x = n -> dot n (matrix_of p i) (vec x) == vec (row_levels p x) i.
Proof.
  intros same. unfold matrix_of. rewrite dot_dense by easy. unfold vec, row_levels.
  now rewrite <- (map_map terms (fun f => level f x)), (map_nth (fun f => level f x) _ []).
Qed.

Theorem solution_is_feasible p n x :
  n = length (bounds p) -> solves n (as_system p) x -> feasible p (listed n x).
Proof.
  intros -> Hx. split; eapply box_solved.
  - intros r Hr. apply Hx, in_app_iff. eauto.
  - apply listed_length.
  - intros k Hk. now rewrite dot_axis, vec_listed.
  - intros r Hr. apply Hx, in_app_iff. eauto.
  - unfold row_levels, row_sides. now rewrite !map_length.
  - intros k _. now rewrite <- dot_matrix_of, dot_listed by apply listed_length.
Qed.

Lemma homogeneous_as_system p : homogeneous (as_system p) = as_system (recession p).
Proof.
  unfold as_system. unfold homogeneous at 1. rewrite map_app.
  change (map _ ?s) with (homogeneous s). rewrite !homogeneous_box.
  unfold matrix_of, row_sides. simpl. now rewrite !map_map.
Qed.

(** * Examples *)

(** Two bounds, a row with one side and a row with two. *)
Example the_workshop_as_a_system : map rhs (as_system workshop) = [0; 0; -4; 1; -2].
Proof. reflexivity. Qed.

Example a_solution_of_it : feasible workshop [1; 0].
Proof.
  apply (solution_is_feasible workshop 2 (vec [1; 0])); [easy |].
  now intros r [<- | [<- | [<- | [<- | [<- | []]]]]].
Qed.
