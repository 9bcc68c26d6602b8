@waits @entry-60
Feature: A serially reusable module is never released
  The tasks of a job take turns with a serially reusable module. If the task that is running it never leaves, the next one
  to LINK to it waits for ever, though it has issued no WAIT. In a dump, its newest request block is the program
  manager's, with a wait count. The module's CDE points to the PRB that is using it, which points to those that wait.

  Background:
    Given the program "QUOTES" from "waits/share-module.asm"
    And the program "RATES" from "rates.asm"
    And the program "RATES" is serially reusable

  Scenario: The second caller queues behind a task that is stuck in the module
    When job "QUOTE1" runs "QUOTES"
    And the system runs until "QUOTES.START" is reached
    And "RATES.READY" is overlaid with "F'0'"
    And the system runs until it settles
    Then job "QUOTE1" waits for module "RATES"
    And the system is in an enabled wait
    And "TCB(QUOTE1).TCBRBP.RBWCF" contains "X'01'"
    And "TCB(QUOTE1).TCBRBP.RBXWAIT" is off
    And "TCB(QUOTE1).TCBJPQ.CDNAME" contains "CL8'RATES'"
    And "TCB(QUOTE1).TCBJPQ.CDRRBP.RBXWAIT" is on
    And "TCB(QUOTE1).TCBJPQ.CDRRBP.RBPGMQ.RBPMSVRB" is on
    And the LOGREC buffer is empty
    And the history of job "QUOTE1" matches its golden

  @corrected
  Scenario: When the first caller leaves, the second gets the same copy
    When job "QUOTE1" runs "QUOTES"
    And the system runs until it settles
    Then job "QUOTE1" ends with return code 0
    And the history of job "QUOTE1" matches its golden
