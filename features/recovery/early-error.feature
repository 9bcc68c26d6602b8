@recovery @entry-70
Feature: An error comes just after the ESTAE
  An exit can be entered from the instruction after the ESTAE onwards, so everything that it relies on must be ready
  before. Here a flag that says "this table is not ours to free" is set one instruction too late. An error in that
  gap makes the exit free the table, and its real owner abends with A0A when it frees it again. The history shows
  both FREEMAINs.

  Background:
    Given a system with 1 processor

  Scenario: The exit frees storage that is shared
    Given the program "TABLES" from "recovery/early-error.asm"
    When job "JOB1" runs "TABLES"
    And the system runs until "TABLES.EARLY" is reached
    And that processor takes a program check for protection
    And the system runs until it settles
    Then recovery routine "TABLES.EXIT" retries at "TABLES.FINISH"
    And job "JOB1" abends with SA0A
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: The flag is set first
    Given the program "TABLES" from "recovery/early-error-corrected.asm"
    When job "JOB1" runs "TABLES"
    And the system runs until "TABLES.EARLY" is reached
    And that processor takes a program check for protection
    And the system runs until it settles
    Then recovery routine "TABLES.EXIT" retries at "TABLES.FINISH"
    And job "JOB1" ends with return code 0
    And job "JOB1" holds nothing
