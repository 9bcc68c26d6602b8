@slip @entry-95
Feature: SLIP traps follow the instructions of a module in the link pack area
  These are the Diagnostic Techniques manual's SLIP examples 5 to 8, 12, 14 and 15. An instruction fetch trap sees
  every instruction in a range, and a successful branch trap only the branches that are taken. Either can dump,
  write a GTF record, stop the system, or send the code to its recovery.

  Background:
    Given a system with 2 processors

  Scenario: Example 5: a dump on entry to a routine
    Given the program "MODX" from "slip/modx.asm"
    And the program "MODX" is in the link pack area
    When job "FIRST" runs "MODX"
    And the system runs until it settles
    And the operator enters "SLIP SET, IF, ENABLE, ACTION=SVCD, RANGE=(CD3100), END", where CD3100 is "MODX.ENTRY"
    And the system runs for 500 milliseconds
    And job "JOBX" runs "MODX"
    And the system runs until it settles
    And the system runs for 1 second
    Then SLIP trap "0001" catches job "JOBX" at "MODX.ENTRY"
    And the console shows "COMPLETE DUMP"
    And job "JOBX" ends with return code 0

  Scenario: Example 6: a branch trace
    Given the program "MOD01" from "slip/modx.asm"
    And the program "MOD01" is in the link pack area
    When the operator enters "S GTF"
    And the operator enters "SLIP SET,SB,ENABLE,ID=PER1,ACTION=TRACE,LPAMOD=(MOD01,108,4FC),JOBNAME=JOBX,MATCHLIM=20,END"
    And the system runs for 500 milliseconds
    And job "JOBY" runs "MOD01"
    And the system runs until it settles
    Then SLIP trap "PER1" does not match
    When job "JOBX" runs "MOD01"
    And the system runs until it settles
    Then SLIP trap "PER1" matches 20 times
    And SLIP trap "PER1" catches job "JOBX" at "MOD01.LOOP"
    And IPCS "GTFTRACE TYPE(SLIP)" shows "trap PER1"
    And the console matches its golden

  Scenario: Example 7: the branch trace is dumped when the trap is disabled
    Given the program "MOD01" from "slip/modx.asm"
    And the program "MOD01" is in the link pack area
    When the operator enters "S GTF"
    And the operator enters "SLIP SET,SB,ENABLE,ACTION=TRDUMP,LPAMOD=(MOD01,108,4FC),JOBNAME=JOBX,MATCHLIM=20,END"
    And the system runs for 500 milliseconds
    And job "JOBX" runs "MOD01"
    And the system runs until it settles
    And the latest SVC dump is opened
    Then SLIP trap "0001" matches 20 times
    And IPCS "GTFTRACE TYPE(SLIP)" shows "trap 0001"

  Scenario: Example 8: chosen storage goes in a summary dump
    Given the program "MOD02" from "slip/modx.asm"
    And the program "MOD02" is in the link pack area
    When the operator enters "SLIP SET, IF, ENABLE, ACTION=SVCD, LPAMOD=(MOD02,200), ASID=(2),"
    And the system runs until the console shows "IEE726D"
    And the operator enters "R 0,SUMLIST=(2R%%,2R%%+DCF,4R%%+28,4R%%+1C9),SDATA=SUMDUMP,MATCHLIM=1,END"
    And the system runs for 500 milliseconds
    And job "JOBX" runs "MOD02"
    And the system runs until it settles
    And the latest SVC dump is opened
    Then SLIP trap "0001" catches job "JOBX" at "MOD02.LEAVE"
    And IPCS "LIST 2R%% SUMDUMP LENGTH(8)" shows "TABLE"
    And job "JOBX" ends with return code 0

  Scenario: Example 12: one input is sent down the recovery path
    Given the program "MODX" from "slip/modx.asm"
    And the program "MODX" is in the link pack area
    And the program "CALLER" from "slip/caller.asm"
    When the operator enters "SLIP SET, IF, ENABLE, ACTION=(TRACE, RECOVERY), LPAMOD=(MODX, 16), DATA=(1R%, EQ, 0105), MATCHLIM=1, END"
    And the system runs for 500 milliseconds
    And job "JOBX" runs "CALLER"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And recovery routine "CALLER.EXIT" is entered for S06F
    And job "JOBX" ends with return code 4
    And the history of job "JOBX" matches its golden

  Scenario: Example 14: a loop is left out of a trace
    Given the program "MODX" from "slip/modx.asm"
    And the program "MODX" is in the link pack area
    When the operator enters "S GTF"
    And the operator enters "SLIP SET, IF, DISABLE, ID=TRP1, ACTION=TRACE, LPAMOD=(MODX, 110, 1FB), JOBNAME=JOB1, TRDATA=(STD, REGS), MATCHLIM=500, END"
    And the operator enters "SLIP SET, IF, DISABLED, ID=TRP2, ACTION=IGNORE, LPAMOD=(MODX, 1C4, 1D7), END"
    And the operator enters "SLIP MOD,ENABLE,ID=TRP2"
    And the operator enters "SLIP MOD,ENABLE,ID=TRP1"
    And the system runs for 500 milliseconds
    And job "JOB1" runs "MODX"
    And the system runs until it settles
    Then SLIP trap "TRP1" matches 3 times
    And SLIP trap "TRP2" matches 31 times
    And IPCS "GTFTRACE TYPE(SLIP)" shows "0000001E"
    And IPCS "GTFTRACE TYPE(SLIP)" does not show "trap TRP2"

  Scenario: Example 15: a range that wraps stops the system as soon as a job runs
    Given the program "MODX" from "slip/modx.asm"
    And the program "MODX" is in the link pack area
    When the operator enters "SLIP SET, IF, ENABLE, ID=PNK1, ACTION=WAIT, MODE=(HOME), JOBNAME=JOB1, ASID=(2,7,10), RANGE=(E300,E000), END"
    And the system runs for 500 milliseconds
    And job "JOB1" runs "MODX"
    And the system runs until it settles
    Then SLIP trap "PNK1" matches once
    And the system is in a disabled wait
    And job "JOB1" has not ended
