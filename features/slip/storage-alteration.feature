@slip @entry-95
Feature: SLIP traps find out who alters a word in the link pack area
  These are the Diagnostic Techniques manual's SLIP examples 1 to 4 and 13. A storage alteration trap has the
  processor interrupt after every store into a range, and SLIP then tests the trap's other conditions. Address
  spaces are numbered in the order that jobs start, from 2.

  Background:
    Given a system with 2 processors
    And the program "SHARED" from "slip/shared.asm"
    And the program "SHARED" is in the link pack area
    And the program "STORER" from "slip/storer.asm"

  Scenario: Example 1: the first store is dumped, and disables the trap
    When job "FIRST" runs "STORER" authorized with parm "1AAAA"
    And job "SECOND" runs "STORER" authorized with parm "2BBBB"
    And the system runs for 500 milliseconds
    And the operator enters "SLIP SET,SA,ENABLE,ACTION=SVCD, RANGE=(CD3010),END", where CD3010 is "SHARED.WORD"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And SLIP trap "0001" catches job "FIRST" at "STORER.STORE"
    And the console shows "DISABLED FOR MATCHLIM"
    And job "FIRST" ends with return code 0
    And the console matches its golden
    When the latest SVC dump is opened
    Then IPCS "STATUS" shows "SLIP ID=0001"

  Scenario: Example 2: the word's owner is left out of a list of address spaces
    When job "ROGUE" runs "STORER" authorized with parm "2AAAA"
    And job "JES2" runs "STORER" authorized with parm "1BBBB"
    And the system runs for 500 milliseconds
    And the operator enters "SLIP SET, SA, ENABLE, ACTION=SVCD, RANGE=(CD3010), ASID=(1,2,4,5,6,7,8,9), END", where CD3010 is "SHARED.WORD"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And SLIP trap "0001" catches job "ROGUE" at "STORER.STORE"

  Scenario: Example 3: a newer trap ignores the owner
    When job "ROGUE" runs "STORER" authorized with parm "2AAAA"
    And job "JES2" runs "STORER" authorized with parm "1BBBB"
    And the system runs for 500 milliseconds
    And the operator enters "SLIP SET,SA,ID=TRP1,DISABLE,ACTION=SVCD,RANGE=(CD3010),END", where CD3010 is "SHARED.WORD"
    And the operator enters "SLIP SET,SA,ID=TRP2,DISABLE,ACTION=IGNORE,ASID=(3),END"
    And the operator enters "SLIP MOD,ENABLE,ID=TRP2"
    And the operator enters "SLIP MOD,ENABLE,ID=TRP1"
    And the system runs until it settles
    Then SLIP trap "TRP2" catches job "JES2" at "STORER.STORE"
    And SLIP trap "TRP1" matches once
    And SLIP trap "TRP1" catches job "ROGUE" at "STORER.STORE"

  Scenario: Example 4: only a store of zeros matches
    When job "GOOD" runs "STORER" authorized with parm "1AAAA"
    And job "ZEROS" runs "STORER" authorized with parm "2"
    And the system runs for 500 milliseconds
    And the operator enters "SLIP SET,SA,ENABLE,ACTION=SVCD, RANGE=(CD3010),DATA=(CD3010,EQ,00000000),END", where CD3010 is "SHARED.WORD"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And SLIP trap "0001" catches job "ZEROS" at "STORER.STORE"

  Scenario: Example 13: one value, from one job
    When job "JOBY" runs "STORER" authorized with parm "11234"
    And job "JOBZ" runs "STORER" authorized with parm "2AAAA"
    And job "JOBX" runs "STORER" authorized with parm "31234"
    And the system runs for 500 milliseconds
    And the operator enters "SLIP SET,SA,ENABLE,ACTION=SVCD,ASID=(2,4),JOBNAME=JOBX,RANGE=(CD3100),DATA=(CD3100,EQ,F1F2F3F4),PRCNTLIM=20,END", where CD3100 is "SHARED.WORD"
    And the system runs until it settles
    Then SLIP trap "0001" matches once
    And SLIP trap "0001" catches job "JOBX" at "STORER.STORE"
