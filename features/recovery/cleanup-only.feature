@recovery @entry-70
Feature: An exit tries to retry a cancel
  A cancel cannot be retried. Only exits that asked for TERM=YES hear of it, with SDWACLUP on, and a retry that they
  ask for is ignored. An exit that leaves its cleaning up to the retry routine therefore never cleans up. The
  operator sees abend 222 as expected; what is missing is whatever the retry routine should have done.

  Background:
    Given a system with 1 processor

  Scenario: The retry routine never runs
    Given the program "SERVER" from "recovery/server.asm"
    When job "JOB1" runs "SERVER"
    And the system runs until it settles
    And the operator enters "CANCEL JOB1"
    And the system runs until it settles
    Then recovery routine "SERVER.EXIT" sees SDWACLUP on
    And job "JOB1" abends with S222
    And recovery routine "SERVER.EXIT" percolates
    And the console does not show "FILES CLOSED"
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: An exit that tests SDWACLUP cleans up itself
    Given the program "SERVER" from "recovery/server-corrected.asm"
    When job "JOB1" runs "SERVER"
    And the system runs until it settles
    And the operator enters "CANCEL JOB1"
    And the system runs until it settles
    Then recovery routine "SERVER.EXIT" sees SDWACLUP on
    And job "JOB1" abends with S222
    And the console shows "FILES CLOSED"
    And the history of job "JOB1" matches its golden
