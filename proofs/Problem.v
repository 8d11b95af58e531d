(** * Linear programs in general form, and their three outcomes

        min or max  cost·x + constant   with   L ≤ Ax ≤ U   and   l ≤ x ≤ u.

    These definitions are all that one has to read in order to know what a
    theorem about a problem says. Numbers are rationals: [3 # 4] is 3/4, and
    [==] is their equality. *)

From Coq Require Import List QArith Lqa.
Import ListNotations.
Open Scope Q_scope.

(** A point lists the values of the variables, which are numbered from 0. *)
Definition point := list Q.

(** A linear form lists (coefficient, variable): 3 x0 - x2 is [(3, 0); (-1, 2)]. *)
Definition form := list (Q * N).

Fixpoint level (f : form) (x : point) : Q :=
  match f with
  | [] => 0
  | (a, j) :: rest => a * nth (N.to_nat j) x 0 + level rest x
  end.

(** A side that is [None] sets no limit. *)
Record interval := Interval { lower : option Q; upper : option Q }.

Definition free := Interval None None.
Definition at_least l := Interval (Some l) None.
Definition at_most u := Interval None (Some u).
Definition ranging l u := Interval (Some l) (Some u).
Definition exactly v := ranging v v.

Definition within (i : interval) (v : Q) : Prop :=
  match lower i with Some l => l <= v | None => True end /\
  match upper i with Some u => v <= u | None => True end.

(** There are as many values as intervals, and each is within its own. *)
Definition inside : list interval -> list Q -> Prop := Forall2 within.

Inductive sense := Min | Max.

Record row := Row { terms : form; sides : interval }.

Record problem := {
  goal : sense;
  cost : form;
  constant : Q;
  bounds : list interval;  (* one for each variable *)
  rows : list row
}.

Definition row_sides (p : problem) := map sides (rows p).
Definition row_levels (p : problem) (x : point) := map (fun r => level (terms r) x) (rows p).

Definition feasible (p : problem) (x : point) : Prop :=
  inside (bounds p) x /\ inside (row_sides p) (row_levels p x).

Definition objective (p : problem) (x : point) : Q := level (cost p) x + constant p.

Definition better (p : problem) (a b : Q) : Prop :=
  match goal p with Min => a < b | Max => b < a end.

(** [x] is feasible and has the value [v], and no feasible point is better. *)
Definition optimal (p : problem) (x : point) (v : Q) : Prop :=
  feasible p x /\ objective p x == v /\
  forall other, feasible p other -> ~ better p (objective p other) v.

(** No point is feasible. *)
Definition infeasible (p : problem) : Prop := forall x, ~ feasible p x.

(** Whatever the target, some feasible point is better. *)
Definition unbounded (p : problem) : Prop :=
  forall target, exists x, feasible p x /\ better p (objective p x) target.

(** Writes a term without marking the type of its variable's number. *)
Notation "a *x j" := (a%Q, j%N) (at level 60).

(** A problem has at most one of the three outcomes. *)
Theorem outcomes_exclude_each_other p :
  ~ (infeasible p /\ unbounded p) /\
  forall x v, optimal p x v -> ~ infeasible p /\ ~ unbounded p.
Proof.
  split.
  - intros [empty endless]. destruct (endless 0) as (x & Hx & _). exact (empty x Hx).
  - intros x v (Hx & _ & best). split.
    + intros empty. exact (empty x Hx).
    + intros endless. destruct (endless v) as (other & Hother & wins).
      exact (best other Hother wins).
Qed.

(** * Examples *)

(** max x0 + x1 + 10  with  3 x0 + x1 ≤ 4,  1 ≤ x0 + 2 x1 ≤ 2,  x ≥ 0. *)
Definition workshop := {|
  goal := Max; cost := [1 *x 0; 1 *x 1]; constant := 10;
  bounds := [at_least 0; at_least 0];
  rows := [Row [3 *x 0; 1 *x 1] (at_most 4); Row [1 *x 0; 2 *x 1] (ranging 1 2)]
|}.

(** 3 x0 + 2 x1 ≥ 6  with  x ≤ 1. *)
Definition overstretched := {|
  goal := Min; cost := []; constant := 0;
  bounds := [at_most 1; at_most 1];
  rows := [Row [3 *x 0; 2 *x 1] (at_least 6)]
|}.

(** min -x0  with  x0 - x1 = 1,  x1 ≥ 0. *)
Definition open_ended := {|
  goal := Min; cost := [-1 *x 0]; constant := 0;
  bounds := [free; at_least 0];
  rows := [Row [1 *x 0; -1 *x 1] (exactly 1)]
|}.

Example a_feasible_point : feasible workshop [1; 0] /\ objective workshop [1; 0] == 11.
Proof. repeat constructor; easy. Qed.

(** Straight from the definition, with no certificate. *)
Example no_feasible_point : infeasible overstretched.
Proof.
  intros x [in_bounds in_rows].
  inversion in_bounds as [|? x0 ? ? [_ H0] rest]; subst.
  inversion rest as [|? x1 ? ? [_ H1] _]; subst.
  inversion in_rows as [|? ? ? ? [H2 _] _]; subst.
  simpl in H0, H1, H2. change (Pos.to_nat 1) with 1%nat in H2. simpl in H2. lra.
Qed.
