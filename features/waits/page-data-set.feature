@waits @entry-61
Feature: The page data set fails or fills up
  The system cannot run without somewhere to keep its pages. When the last local page data set is unusable it
  stops in a disabled wait with code 02E, after message ILR008W. When that data set is full it stops with 03C, and
  no message at all. The code is in the last three digits of the PSW.

  Scenario: An unusable page data set is wait 02E
    Given a system with 1 processor
    And the program "PAGER" from "waits/page-out.asm"
    When device 142 has a permanent equipment check
    And job "JOB1" runs "PAGER"
    And the system runs until it settles
    Then the system is in a disabled wait
    And the PSW of processor 0 is "000A0000 0000002E"
    And the console shows "ILR008W"
    And "ILRASMVT+C%+A" contains "X'04'"
    And the history of job "JOB1" matches its golden

  Scenario: A full one is wait 03C
    Given a system with 1 processor
    And the program "PAGER" from "waits/page-out.asm"
    When only 0 page slots are left
    And job "JOB1" runs "PAGER"
    And the system runs until it settles
    Then the system is in a disabled wait
    And the PSW of processor 0 is "000A0000 0000003C"
    And the console does not show "ILR008W"
