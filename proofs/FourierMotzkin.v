(** * Fourier-Motzkin elimination

    To eliminate variable k, keep the rows that do not mention it, and combine
    each row that bounds it below with each row that bounds it above. The new
    system describes exactly the shadow of the old one along axis k. *)

From ExactLP Require Export Inequalities.

Definition with_sign (k : nat) (c : comparison) (s : system) : system :=
  filter (fun r => match normal r k ?= 0, c with
                   | Eq, Eq | Lt, Lt | Gt, Gt => true
                   | _, _ => false
                   end) s.

(** [low] has a positive coefficient of variable k, and [high] a negative one. *)
Definition cancel (k : nat) (low high : inequality) : inequality :=
  let p := - normal high k in let q := normal low k in
  AtLeast (mix p (normal low) q (normal high)) (p * rhs low + q * rhs high).

Definition eliminate (k : nat) (s : system) : system :=
  with_sign k Eq s ++
  flat_map (fun low => map (cancel k low) (with_sign k Lt s)) (with_sign k Gt s).

Lemma in_with_sign k c s r :
  In r (with_sign k c s) <->
  In r s /\ match c with Eq => normal r k == 0 | Lt => normal r k < 0 | Gt => 0 < normal r k end.
Proof.
  unfold with_sign. rewrite filter_In. apply and_iff_compat_l.
  destruct (Qcompare_spec (normal r k) 0), c; split; easy || lra.
Qed.

Lemma in_eliminate k s r :
  In r (eliminate k s) <->
  In r (with_sign k Eq s) \/
  exists low high, In low (with_sign k Gt s) /\ In high (with_sign k Lt s) /\ r = cancel k low high.
Proof.
  unfold eliminate. rewrite in_app_iff, in_flat_map. apply or_iff_compat_l. split.
  - intros (low & ? & (high & <- & ?)%in_map_iff). eauto.
  - intros (low & high & ? & ? & ->). eauto using in_map.
Qed.

(** ** What the new rows are *)

Theorem eliminate_combines n k s r : In r (eliminate k s) -> combination n s (normal r) (rhs r).
Proof.
  intros Hr. apply in_eliminate in Hr
    as [[? _]%in_with_sign | (low & high & [? ?]%in_with_sign & [? ?]%in_with_sign & ->)].
  - now apply one_row.
  - apply (weighted_sum n s (- normal high k) (normal low) (rhs low)
                            (normal low k) (normal high) (rhs high));
      auto using one_row; easy || lra.
Qed.

Theorem eliminate_removes k s r : In r (eliminate k s) -> normal r k == 0.
Proof.
  intros [[_ ?]%in_with_sign | (low & high & _ & _ & ->)]%in_eliminate; [easy |].
  simpl. unfold mix. ring.
Qed.

(** ** A number between the lower and the upper bounds *)

Lemma largest {T} (f : T -> Q) (l : list T) :
  l = [] \/ exists top, In top l /\ forall a, In a l -> f a <= f top.
Proof.
  induction l as [|b l [-> | (top & Htop & above)]]; [now left | right ..].
  - exists b. split; [now left |]. intros a [-> | []]. lra.
  - destruct (Qlt_le_dec (f top) (f b)); [exists b | exists top]; simpl; split; auto;
      intros a [-> | ?%above]; lra.
Qed.

Lemma room_between {T} (f : T -> Q) (lows highs : list T) :
  (forall low high, In low lows -> In high highs -> f low <= f high) ->
  exists t, (forall low, In low lows -> f low <= t) /\ (forall high, In high highs -> t <= f high).
Proof.
  intros ordered. destruct (largest f lows) as [-> | (top & ? & ?)]; [| exists (f top); auto].
  destruct (largest (fun a => - f a) highs) as [-> | (bottom & _ & below)]; [now exists 0 |].
  exists (f bottom). split; [easy |]. intros high ?%below. lra.
Qed.

(** ** The projection *)

(** The value of variable k at which row r is tight, while the others stay as in x. *)
Definition threshold (n k : nat) (x : vector) (r : inequality) : Q :=
  x k + (rhs r - dot n (normal r) x) / normal r k.

Lemma slack_by_threshold n k x r t : (k < n)%nat -> ~ normal r k == 0 ->
  dot n (normal r) (update x k t) - rhs r == normal r k * (t - threshold n k x r).
Proof. intros. rewrite dot_update by easy. unfold threshold. now field. Qed.

(** The combined row says just that the lower threshold is not above the upper one. *)
Lemma thresholds_ordered n k x low high :
  0 < normal low k -> normal high k < 0 ->
  rhs (cancel k low high) <= dot n (normal (cancel k low high)) x ->
  threshold n k x low <= threshold n k x high.
Proof.
  intros Hlow Hhigh. simpl. rewrite dot_mix. intros combined.
  apply (Qmult_le_l _ _ (normal low k * - normal high k)); [nra |].
  assert (tight : forall r, ~ normal r k == 0 ->
            normal r k * (threshold n k x r - x k) == rhs r - dot n (normal r) x).
  { intros r ?. unfold threshold. now field. }
  assert (normal high k * (normal low k * (threshold n k x low - x k))
          == normal high k * (rhs low - dot n (normal low) x)) by (rewrite tight; lra).
  assert (normal low k * (normal high k * (threshold n k x high - x k))
          == normal low k * (rhs high - dot n (normal high) x)) by (rewrite tight; lra).
  lra.
Qed.

Theorem eliminate_projects n k s x : (k < n)%nat ->
  solves n (eliminate k s) x <-> exists t, solves n s (update x k t).
Proof.
  intros Hk. split.
  - intros Hx.
    destruct (room_between (threshold n k x) (with_sign k Gt s) (with_sign k Lt s))
      as (t & above & below).
    { intros low high Hlow Hhigh. apply thresholds_ordered.
      - now apply in_with_sign in Hlow.
      - now apply in_with_sign in Hhigh.
      - apply Hx, in_eliminate. eauto 6. }
    exists t. intros r Hr. pose proof (slack_by_threshold n k x r t Hk) as slack.
    destruct (Qcompare_spec (normal r k) 0) as [absent | negative | positive].
    + rewrite dot_update, absent by easy. enough (rhs r <= dot n (normal r) x) by lra.
      apply Hx, in_eliminate. left. now apply in_with_sign.
    + assert (t <= threshold n k x r) by now apply below, in_with_sign. nra.
    + assert (threshold n k x r <= t) by now apply above, in_with_sign. nra.
  - intros [t Ht] r Hr.
    pose proof (combination_holds _ _ _ _ _ (eliminate_combines n k s r Hr) Ht) as holds.
    rewrite dot_update, (eliminate_removes k s r Hr) in holds by easy. lra.
Qed.

(** ** Eliminating the variables 0, …, k-1 in turn *)

Fixpoint eliminate_first (k : nat) (s : system) : system :=
  match k with O => s | S k => eliminate k (eliminate_first k s) end.

Lemma eliminate_first_combines n k s :
  forall r, In r (eliminate_first k s) -> combination n s (normal r) (rhs r).
Proof.
  induction k as [|k IH]; [apply one_row |].
  intros r Hr. apply (combination_twice _ _ _ _ _ IH), (eliminate_combines n k), Hr.
Qed.

Lemma eliminate_first_removes k s :
  forall r, In r (eliminate_first k s) -> every j below k, normal r j == 0.
Proof.
  induction k as [|k IH]; intros r Hr j Hj; [lia |].
  destruct (Nat.eq_dec j k) as [-> | other]; [exact (eliminate_removes _ _ _ Hr) |].
  apply in_eliminate in Hr
    as [[? _]%in_with_sign | (low & high & [Hlow _]%in_with_sign & [Hhigh _]%in_with_sign & ->)].
  - apply IH; [easy | lia].
  - simpl. unfold mix. rewrite (IH low Hlow j), (IH high Hhigh j) by lia. ring.
Qed.

(** Back substitution: a solution of what is left extends to the whole system. *)
Lemma eliminate_first_extends n k s : (k <= n)%nat ->
  forall z, solves n (eliminate_first k s) z ->
  exists x, solves n s x /\ forall j, (k <= j)%nat -> x j = z j.
Proof.
  induction k as [|k IH]; intros Hk z Hz; [now exists z |].
  apply eliminate_projects in Hz as [t Ht]; [| lia].
  destruct (IH ltac:(lia) _ Ht) as (x & Hx & agrees). exists x. split; [easy |].
  intros j Hj. now rewrite agrees, update_other by lia.
Qed.

(** * Examples *)

(** Eliminating x1 from the triangle leaves  -x0 ≥ -3  and  2 x0 ≥ 2. *)
Example shadow_of_the_triangle :
  map (fun r => ([normal r 0%nat; normal r 1%nat], rhs r)) (eliminate 1 triangle)
  = [([-1; 0], -3); ([2; 0], 2)].
Proof. reflexivity. Qed.

(** x0 = 2 is in that shadow, so some x1 completes it to a point of the triangle. *)
Example above_the_shadow : exists t, solves 2 triangle (update (vec [2]) 1 t).
Proof. apply eliminate_projects; [lia |]. now intros r [<- | [<- | []]]. Qed.
