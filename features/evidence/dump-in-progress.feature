@evidence @entry-94
Feature: A second SVC dump finds the first in progress
  The system takes one SVC dump at a time. While it does, the top bits of CVTSDBF and RTCTSDPL are on, and any other
  request gets return code 8 and no dump. So the only dump of a cascade of errors may be of the wrong one, and if one of
  those bits is left on, there are no more dumps at all. LOGREC still has every error: the error id in message IEA911A
  says which of them was dumped.

  Background:
    Given the program "DUMPER" from "evidence/dumping-frr.asm"

  Scenario: The operator's dump crowds out the dump of the error
    When the operator enters "DUMP COMM=(SLOW RESPONSE)"
    And the system runs until the console shows "IEE094D"
    And the operator enters "R 0,U"
    And the system runs for 0.2 seconds
    And job "SYS1" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    Then "CVT.CVTRTMCT%.RTCTSDIP" is on
    When the system runs until it settles
    And the operator enters "D DUMP,TITLE"
    And the system runs until it settles
    Then job "SYS1" ends with return code 8
    And the LOGREC buffer holds a software record for S0C7
    And the console shows "SYS1.DUMP00 TITLE=SLOW RESPONSE"
    And the console shows "AVAILABLE=9 FULL=1"
    And the console matches its golden

  Scenario: A bit that is left on stops every dump
    When "CVT.CVTSDBF" is overlaid with "X'80'"
    And job "SYS1" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    And the operator enters "DUMP COMM=(WHY NO DUMPS)"
    And the system runs until the console shows "IEE094D"
    And the operator enters "R 0,U"
    And the system runs until it settles
    Then job "SYS1" ends with return code 8
    And the console shows "IEE711I SYSTEM DUMP NOT TAKEN. ANOTHER DUMP IS IN PROGRESS"

  Scenario: On its own the error is dumped, and the summary shows the damage that the FRR then mended
    When job "SYS1" runs "DUMPER" authorized
    And the system runs until "DUMPER.UPDATE" is reached
    And "DUMPER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then the console shows "IEA911A COMPLETE DUMP ON SYS1.DUMP00 ERRORID=SEQ00001"
    When the latest SVC dump is opened
    Then IPCS "STATUS" shows "COUNTER UPDATE FAILED"
    And IPCS "STATUS" shows "S0C7"
    And IPCS "FIND X'000040404040C4E4' ADDRESS(A0000.) SUMDUMP" shows "00004040 4040C4E4"
