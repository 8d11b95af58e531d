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
    30n20b8 50v-10 academictimetablesmall app1-1 app1-2 b1c1s1 beasleyC3 binkar10_1 blp-ar98
    blp-ic98 bnatt400 bnatt500 bppc4-08 brazil3 cbs-cta cmflsp50-24-8-8 CMS750_4 cod105
    comp07-2idx comp21-2idx cost266-UUE cryptanalysiskb128n5obj14 csched007 csched008
    cvs16r128-89 decomp2 dws008-01 eil33-2 eilA101-2 fastxgemm-n2r6s0t2 fhnw-binpack4-48 fiball
    germanrr glass-sc gmu-35-40 gmu-35-50 graph20-20-1rand hypothyroid-k1 istanbul-no-cutoff
    lectsched-5-obj lotsize mc11 mcsched mik-250-20-75-4 milo-v12-6-r2-40-1 momentum1 mzzv42z
    neos-1122047 neos-1171448 neos-1171737 neos-1445765 neos-1456979 neos-1582420
    neos-2978193-inde neos-3004026-krka neos-3024952-loue neos-3083819-nubu neos-3216931-puriri
    neos-3555904-turama neos-3656078-kumeu neos-4300652-rahue neos-4338804-snowy
    neos-4387871-tavua neos-4532248-waihi neos-4722843-widden neos-4738912-atrato
    neos-4763324-toguru neos-4954672-berkel neos-5107597-kakapo neos-5188808-nattai
    neos-5195221-niemur neos-662469 neos-873061 neos-933966 neos-950242 neos-957323 neos-960392
    neos8 net12 netdiversion nexp-150-20-8-5 nursesched-medium-hint03 peg-solitaire-a3 pg
    physiciansched6-2 piperout-08 piperout-27 radiationm18-12-05 radiationm40-10-02
    ran14x18-disj-8 reblock115 rmatr100-p10 rmatr200-p5 rocI-4-11 rocII-5-11 rococoB10-011000
    rococoC10-001000 roll3000 sct2 tbfp-network traininstance2 traininstance6 uct-subprob
    unitcal_7 var-smallemery-m6j6 wachplan
"""
UNTUNED = _MIPLIB.split()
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
