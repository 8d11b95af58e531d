(** * The checker

    A program that takes a problem and a certificate and answers true or false.
    Its functions bear the names of those in exactlp/certificates/checker.py.
    Nothing here has to be trusted: what "true" implies is proved afterwards. *)

From Coq Require Import List QArith Bool.
From ExactLP Require Import Problem.
Import ListNotations.
Open Scope Q_scope.

Inductive certificate :=
| Optimal (value : Q) (x : point) (y : list Q)
| Farkas (y : list Q)
| Crossed (place : N)  (* the variables are numbered first, and then the rows *)
| Unbounded (x ray : point).

(** ** Arithmetic *)

(** Coq's [+] multiplies denominators and never reduces, so a long sum swells.
    [plus] adds over the least common denominator. *)
Definition plus (a b : Q) : Q :=
  let '(_, (a_only, b_only)) := Pos.ggcd (Qden a) (Qden b) in
  (Zpos b_only * Qnum a + Zpos a_only * Qnum b) # (b_only * Qden a).

Definition less (a b : Q) : bool := negb (Qle_bool b a).

(** [level], computed with [plus]. *)
Fixpoint evaluate (f : form) (x : point) : Q :=
  match f with
  | [] => 0
  | (a, j) :: rest => plus (a * nth (N.to_nat j) x 0) (evaluate rest x)
  end.

(** ** Feasibility *)

Definition check_within (i : interval) (v : Q) : bool :=
  match lower i with Some l => Qle_bool l v | None => true end &&
  match upper i with Some u => Qle_bool v u | None => true end.

Fixpoint check_inside (box : list interval) (values : list Q) : bool :=
  match box, values with
  | [], [] => true
  | i :: box, v :: values => check_within i v && check_inside box values
  | _, _ => false
  end.

Definition check_feasible (p : problem) (x : point) : bool :=
  check_inside (bounds p) x &&
  check_inside (row_sides p) (map (fun r => evaluate (terms r) x) (rows p)).

(** ** The bound that multipliers prove *)

Fixpoint add_at (j : nat) (a : Q) (d : list Q) : list Q :=
  match d, j with
  | [], _ => []
  | v :: rest, O => plus a v :: rest
  | v :: rest, S j => v :: add_at j a rest
  end.

(** d + k f. *)
Fixpoint add_form (k : Q) (f : form) (d : list Q) : list Q :=
  match f with
  | [] => d
  | (a, j) :: rest => add_form k rest (add_at (N.to_nat j) (a * k) d)
  end.

(** d - Aᵀy. *)
Fixpoint subtract_rows (y : list Q) (A : list row) (d : list Q) : list Q :=
  match y, A with
  | k :: y, r :: A => subtract_rows y A (add_form (- k) (terms r) d)
  | _, _ => d
  end.

(** k cost - Aᵀy. *)
Definition reduced_costs (p : problem) (k : Q) (y : list Q) : list Q :=
  subtract_rows y (rows p) (add_form k (cost p) (repeat 0 (length (bounds p)))).

Definition plus_option (a b : option Q) : option Q :=
  match a, b with Some a, Some b => Some (plus a b) | _, _ => None end.

(** The least value of w v for v in the interval, or None if it falls without end. *)
Definition least_term (w : Q) (i : interval) : option Q :=
  match w ?= 0 with
  | Eq => Some 0
  | Gt => option_map (fun l => l * w) (lower i)
  | Lt => option_map (fun u => u * w) (upper i)
  end.

(** The same for the sum of such terms over a box. *)
Fixpoint least (weights : list Q) (box : list interval) : option Q :=
  match weights, box with
  | [], [] => Some 0
  | w :: weights, i :: box => plus_option (least_term w i) (least weights box)
  | _, _ => None
  end.

(** The lower bound on k cost·x that y proves for every feasible x. *)
Definition dual_bound (p : problem) (k : Q) (y : list Q) : option Q :=
  plus_option (least (reduced_costs p k y) (bounds p)) (least y (row_sides p)).

(** ** The three outcomes *)

(** A maximum is the minimum of the negated cost, with the prices negated too. *)
Definition sign (p : problem) : Q := match goal p with Min => 1 | Max => -1 end.
Definition signed (p : problem) (y : list Q) := match goal p with Min => y | Max => map Qopp y end.

Definition check_optimal (p : problem) (value : Q) (x : point) (y : list Q) : bool :=
  check_feasible p x && Qeq_bool (evaluate (cost p) x + constant p) value &&
  match dual_bound p (sign p) (signed p y) with
  | Some bound => Qeq_bool bound (sign p * evaluate (cost p) x)
  | None => false
  end.

Definition check_infeasible (p : problem) (y : list Q) : bool :=
  match dual_bound p 0 y with Some bound => less 0 bound | None => false end.

Definition crosses (i : interval) : bool :=
  match lower i, upper i with Some l, Some u => less u l | _, _ => false end.

Definition check_crossed (p : problem) (place : N) : bool :=
  crosses (nth (N.to_nat place) (bounds p ++ row_sides p) free).

(** With every finite side moved to 0, what is feasible are the directions that
    never run into a side. *)
Definition directions (i : interval) : interval :=
  Interval (option_map (fun _ => 0) (lower i)) (option_map (fun _ => 0) (upper i)).

Definition recession (p : problem) : problem := {|
  goal := goal p; cost := cost p; constant := 0;
  bounds := map directions (bounds p);
  rows := map (fun r => Row (terms r) (directions (sides r))) (rows p)
|}.

Definition check_unbounded (p : problem) (x ray : point) : bool :=
  check_feasible p x && check_feasible (recession p) ray &&
  less (sign p * evaluate (cost p) ray) 0.

Definition check_certificate (p : problem) (c : certificate) : bool :=
  match c with
  | Optimal value x y => check_optimal p value x y
  | Farkas y => check_infeasible p y
  | Crossed place => check_crossed p place
  | Unbounded x ray => check_unbounded p x ray
  end.

(** * Examples *)

Example accepts_the_optimum :
  check_certificate workshop (Optimal (58 # 5) [6 # 5; 2 # 5] [1 # 5; 2 # 5]) = true.
Proof. reflexivity. Qed.

Example rejects_a_point_that_is_only_feasible :
  check_certificate workshop (Optimal 11 [1; 0] [1 # 5; 2 # 5]) = false.
Proof. reflexivity. Qed.

Example rejects_a_multiplier_of_the_wrong_sign :
  check_certificate overstretched (Farkas [-1]) = false.
Proof. reflexivity. Qed.
