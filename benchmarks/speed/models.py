"""The models of each suite, as unpacked MPS files with their known answers."""

import bz2
import gzip
import os
from pathlib import Path
from typing import NamedTuple

import exactlp
from exactlp.arithmetic import Rational
from tests.families import FAMILIES
from tests.support import table

_FLOAT_TOLERANCE = 1e-6
_MIPLIB = """
    30n20b8 academictimetablesmall app1-2 blp-ar98 blp-ic98 bnatt500 brazil3 cbs-cta
    cmflsp50-24-8-8 CMS750_4 cod105 comp07-2idx comp21-2idx cryptanalysiskb128n5obj14 cvs16r128-89
    decomp2 eilA101-2 fhnw-binpack4-48 fiball germanrr glass-sc graph20-20-1rand hypothyroid-k1
    istanbul-no-cutoff lectsched-5-obj mcsched momentum1 mzzv42z neos-1122047 neos-1171448
    neos-1171737 neos-1445765 neos-3004026-krka neos-3024952-loue neos-3216931-puriri
    neos-3555904-turama neos-3656078-kumeu neos-4300652-rahue neos-4532248-waihi
    neos-4722843-widden neos-4763324-toguru neos-5188808-nattai neos-5195221-niemur neos-662469
    neos-873061 neos-933966 neos-950242 neos-957323 neos-960392 neos8 net12 netdiversion
    nursesched-medium-hint03 peg-solitaire-a3 physiciansched6-2 piperout-08 piperout-27
    radiationm18-12-05 radiationm40-10-02 rmatr100-p10 rmatr200-p5 rocII-5-11 tbfp-network
    unitcal_7 var-smallemery-m6j6 wachplan
"""
_CBC = """
    30_70_45_05_100 acc-tight4 allcolor10 ash608gpia-3col assign1-10-4 attfInst3 attfInst4
    attfInstC attfInstD bab1 bab5 bacasp biella1 bl15_t BMOIPR2 br3 br5 BrazilInstance2
    chromaticindex128-5 circ10-3 cl_06_020_03 cl_06_020_09 core2536-691 core2586-950 dale_L1-CTA
    dg012142 dolom1 eilD76-2 ensemble1 erd_FMAS12_1st_phase etDecsiDeenpDeeltEa eva1aprime5x5opt
    eva1aprime6x6opt Forum-21b6b8af-1736-4383-aa06-634a568ed3f5 hanoi5 j12048_7 j905_8 loopha13
    LR2_11_DR2_33_VC4_V11a_t60 lrsa120 monks-2-test-sc monks-2-train-sc msc98-ip neos-1067731
    neos-1215891 neos-1223462 neos-1337307 neos-1420546 neos-1420790 neos-1423785 neos-1601936
    neos-1605061 neos-2629914-sudost neos-3214367-sovi neos-3355323-arnon neos-3372571-onahau
    neos-3581454-haast neos-3594536-henty neos-3603137-hoteo neos-3682128-sandon
    neos-4295773-pissa neos-4360552-sangro neos-4409277-trave neos-4805882-barwon
    neos-4954274-beardy neos-498623 neos-5083528-gimone neos-5178119-nalagi neos-5196530-nuhaka
    neos-565815 neos-578379 neos-738098 neos-791021 neos-799838 neos-824661 neos-826224
    neos-859770 neos-916792 neos-931538 neos-932721 neos-934278 neos-934531 neos-935234
    neos-935769 neos-937815 neos-948268 neos-953928 nsrand-ipx opm2-z6-s1 opm2-z8-s0
    page-blocks-pictures-sc pb-gfrd-pnc pb-grow22 pima-sc prob-23844-t1-0 prob-25581-0
    product_1st_phase protfold pythago7825 queens-30 rmine10 scpk1_core shiftreg_2_7 stdcd5113
    sts405 sts729 transportmoment trdca23002 trdHard5600-6 trdnc trdnc18 trdtatl9220 trdtaunimep
    tw-myciel4 v150_d50_2hopCDS v150d30-2hopcds xmas10-2
"""
UNTUNED = (*_MIPLIB.split(), *_CBC.split())
"""Nothing in exactlp was chosen on these. Whoever tunes on them must find others to report."""


class Model(NamedTuple):
    path: Path
    status: str
    objective: str | None
    """None where only exactlp's checked certificate will tell."""

    def verdict(self, measurement, exact=True):
        """A word for what went wrong, which is empty for the right answer."""
        if measurement.status in ("capped", "failed"):
            return measurement.status
        if measurement.status != self.status:
            return "wrong"
        if not self.objective:
            return ""
        truth = Rational(self.objective)
        if exact:
            return "" if Rational(measurement.objective) == truth else "wrong"
        miss = abs(float(measurement.objective) - truth)
        return "" if miss <= _FLOAT_TOLERANCE * max(1, abs(truth)) else "wrong"


def models_of(suite, scratch, only=()):
    """Smallest first."""
    folder = scratch / suite
    folder.mkdir(exist_ok=True)
    found = {"hard": _generated, "untuned": _untuned}.get(suite, _with_answers)(folder)
    chosen = [model for model in found if not only or model.path.stem in only]
    return sorted(chosen, key=lambda model: model.path.stat().st_size)


def _generated(folder):
    for family, sizes in FAMILIES.items():
        for rows in sizes:
            exactlp.write(family(rows), path := folder / f"{family.__name__}-{rows}.mps")
            yield Model(path, "optimal", None)


def _untuned(folder):
    for name in UNTUNED:
        if not (packed := next(_source(folder).glob(f"{name}.mps.*"), None)):
            raise SystemExit(f"{_source(folder)} has no {name}.mps.gz or {name}.mps.bz2.")
        yield Model(_unpacked(packed, folder), "optimal", None)


def _with_answers(folder):
    for row in table(_source(folder) / "answers.tsv"):
        yield Model(
            _unpacked(_source(folder) / row["file"], folder), row["status"], row["objective"]
        )


def _source(folder):
    if not (data := os.environ.get("EXACTLP_DATA")):
        raise SystemExit(
            f"{folder.name}: set EXACTLP_DATA to the folder of public test collections."
        )
    return Path(data, folder.name)


def _unpacked(packed, folder):
    unpack = bz2.decompress if packed.suffix == ".bz2" else gzip.decompress
    (path := folder / packed.stem).write_bytes(unpack(packed.read_bytes()))
    return path
