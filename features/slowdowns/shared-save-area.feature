@slowdowns @entry-89
Feature: Two tasks share a save area
  A routine that keeps its save area in its own code works until two tasks are in it at once. If one loses the
  processor after saving its registers, the other saves over them, and the first goes on with the second's. Nothing
  abends and the operator sees nothing: the output is simply wrong, and only when the timing is unlucky. In a dump,
  register 13 is the same in both tasks.

  Background:
    Given a system with 1 processor

  Scenario: One task finishes with the other's registers
    Given the program "TWINS" from "slowdowns/shared-save-area.asm"
    When job "JOB1" runs "TWINS"
    And the system runs until it settles
    Then job "JOB1" ends with return code 22
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: Each task uses its own
    Given the program "TWINS" from "slowdowns/shared-save-area-corrected.asm"
    When job "JOB1" runs "TWINS"
    And the system runs until it settles
    Then job "JOB1" ends with return code 12
