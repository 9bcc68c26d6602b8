@recovery @entry-52
Feature: A retry skips the release of what the program held
  A retry undoes nothing. If it goes on past the place where the program gives back a resource, the program still
  holds it, and later waits for itself. With a compare-and-swap latch that is an enabled loop, on a word that the
  same task set. With an ENQ, the system notices the second request and abends it with 138; an exit that retries
  that too ends the job with work undone, and holding the resource to the last.

  Background:
    Given a system with 1 processor
    And a loop is 0.2 seconds without progress

  Scenario: A compare-and-swap latch
    Given the program "UPDATER" from "recovery/skips-cs.asm"
    When job "JOB1" runs "UPDATER"
    And the system runs until "UPDATER.UPDATE" is reached
    And "UPDATER.RECORDS" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "UPDATER.EXIT" runs once
    And the system is in an enabled loop
    And "UPDATER.LATCH" contains "F'1'"
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: A retry that clears the latch
    Given the program "UPDATER" from "recovery/skips-cs-corrected.asm"
    When job "JOB1" runs "UPDATER"
    And the system runs until "UPDATER.UPDATE" is reached
    And "UPDATER.RECORDS" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "UPDATER.EXIT" runs once
    And job "JOB1" ends with return code 0

  Scenario: An ENQ
    Given the program "UPDATER" from "recovery/skips-enq.asm"
    When job "JOB1" runs "UPDATER"
    And the system runs until "UPDATER.UPDATE" is reached
    And "UPDATER.RECORDS" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "UPDATER.EXIT" runs twice
    And recovery routine "UPDATER.EXIT" is entered for S138
    And "UPDATER.TOTAL" contains "PL6'0'"
    And job "JOB1" holds resource "PAYROLL/MASTER"
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: A retry that issues the DEQ
    Given the program "UPDATER" from "recovery/skips-enq-corrected.asm"
    When job "JOB1" runs "UPDATER"
    And the system runs until "UPDATER.UPDATE" is reached
    And "UPDATER.RECORDS" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "UPDATER.EXIT" runs once
    And "UPDATER.TOTAL" contains "PL6'250'"
    And job "JOB1" holds nothing
