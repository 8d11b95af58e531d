<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="mix.mps"
   objectiveValue="30.454545454545453"
   solutionTypeString="basic"
   solutionStatusValue="1"
   solutionStatusString="optimal"
   writeLevel="1"/>
 <linearConstraints>
  <constraint index="0" status="LL" dual="0.8181818181818182"/>
  <constraint index="1" status="LL" dual="-2.3181818181818183"/>
  <constraint index="2" status="LL" dual="-2.4545454545454546"/>
  <constraint index="3" status="LL" dual="4.045454545454546"/>
  <constraint index="4" status="BS" dual="0"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" status="BS" value="2.3181818181818183" reducedCost="0"/>
  <variable name="y" index="1" status="BS" value="3.5681818181818183" reducedCost="0"/>
  <variable name="z" index="2" status="BS" value="-4.590909090909091" reducedCost="0"/>
  <variable name="w" index="3" status="BS" value="2.227272727272727" reducedCost="0"/>
  <variable name="u" index="4" status="UL" value="2.5" reducedCost="7.418181818181818"/>
  <variable name="v" index="5" status="LL" value="0" reducedCost="-1.1363636363636365"/>
 </variables>
</CPLEXSolution>
