@recovery @entry-72
Feature: A recovery routine fails
  A recovery routine can have an error of its own. It is then passed over, and the next routine gets the new error,
  with SDWASTAF on. The first error, which is the one that matters, is now hidden: the operator sees only the second
  code. In LOGREC the records share a sequence number, and the earliest tells what really happened. A common cause
  is an exit that trusts the program's base register: only registers 0, 1, 13, 14 and 15 can be relied on.

  Background:
    Given a system with 1 processor

  Scenario: In an FRR
    Given the program "LAYERS" from "recovery/layers.asm"
    When job "SYS1" runs "LAYERS" authorized
    And the system runs until "LAYERS.UPDATE" is reached
    And "LAYERS.COUNT" is overlaid with "C'    '"
    And "LAYERS.INNER" is overlaid with "H'0'"
    And the system runs until it settles
    Then recovery routine "LAYERS.INNER" fails
    And recovery routine "LAYERS.OUTER" sees:
      | SDWACMPC | X'0C1000' |
      | SDWASTAF | on        |
    And the LOGREC buffer holds a software record for S0C7
    And the LOGREC records share one sequence number
    And "LOCK(SALLOC)" contains "F'0'"
    And job "SYS1" ends with return code 4
    And the history of job "SYS1" matches its golden
    And the LOGREC buffer matches its golden

  Scenario: In an ESTAE exit
    Given the program "TWOEXITS" from "recovery/two-exits.asm"
    When job "JOB1" runs "TWOEXITS"
    And the system runs until "TWOEXITS.UPDATE" is reached
    And "TWOEXITS.COUNT" is overlaid with "C'    '"
    And "TWOEXITS.NEWER" is overlaid with "H'0'"
    And the system runs until it settles
    Then recovery routine "TWOEXITS.NEWER" fails
    And recovery routine "TWOEXITS.OLDER" sees:
      | SDWACMPC | X'0C1000' |
      | SDWASTAF | on        |
      | SDWANRBE | on        |
    And job "JOB1" ends with return code 4
    And the history of job "JOB1" matches its golden

  Scenario: An exit that assumes its base register
    Given the program "REPORT" from "recovery/assumes-base.asm"
    When job "JOB1" runs "REPORT"
    And the system runs until "REPORT.UPDATE" is reached
    And "REPORT.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "REPORT.EXIT" is entered for S0C7
    And recovery routine "REPORT.EXIT" fails
    And job "JOB1" abends with S0C4
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: An exit that sets up its own
    Given the program "REPORT" from "recovery/assumes-base-corrected.asm"
    When job "JOB1" runs "REPORT"
    And the system runs until "REPORT.UPDATE" is reached
    And "REPORT.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then job "JOB1" ends with return code 4
    And "REPORT.FAILED" contains "C'Y'"
