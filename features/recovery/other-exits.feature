@recovery @entry-74
Feature: STAE, STAI, ESTAI and SPIE
  ESTAE has older and wider relations. A STAE exit, from OS/360, answers in registers and serves once. STAI and
  ESTAI exits are given to a subtask by its parent, on ATTACH, and run under the subtask when its own exits have
  failed. A SPIE exit takes chosen program checks before there is any abend at all, so it leaves no SVC 13 in the
  trace table and nothing in LOGREC.

  Background:
    Given a system with 1 processor

  Scenario: STAE
    Given the program "OLDSTYLE" from "recovery/stae.asm"
    When job "JOB1" runs "OLDSTYLE"
    And the system runs until "OLDSTYLE.UPDATE" is reached
    And "OLDSTYLE.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "OLDSTYLE.EXIT" retries at "OLDSTYLE.RETRY"
    And job "JOB1" ends with return code 4
    And job "JOB1" holds nothing
    And the history of job "JOB1" matches its golden

  Scenario: STAI
    Given the program "PARENT" from "recovery/parent-stai.asm"
    And the program "CHILD" from "recovery/child.asm"
    When job "JOB1" runs "PARENT"
    And the system runs until "CHILD.UPDATE" is reached
    And "CHILD.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "PARENT.EXIT" is entered for S0C7
    And recovery routine "PARENT.EXIT" retries at "PARENT.RETRY"
    And job "JOB1" ends with return code 4
    And the history of job "JOB1" matches its golden

  Scenario: ESTAI
    Given the program "PARENT" from "recovery/parent-estai.asm"
    And the program "CHILD" from "recovery/child.asm"
    When job "JOB1" runs "PARENT"
    And the system runs until "CHILD.UPDATE" is reached
    And "CHILD.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "PARENT.EXIT" is entered for S0C7
    And recovery routine "PARENT.EXIT" retries at "PARENT.RETRY"
    And job "JOB1" ends with return code 4
    And the history of job "JOB1" matches its golden

  Scenario: SPIE
    Given the program "MENDER" from "recovery/spie.asm"
    When job "JOB1" runs "MENDER"
    And the system runs until "MENDER.UPDATE" is reached
    And "MENDER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then job "JOB1" ends with return code 1
    And "MENDER.COUNT" contains "PL4'1'"
    And the LOGREC buffer is empty
    And the history of job "JOB1" matches its golden
