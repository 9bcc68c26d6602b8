@recovery @entry-70
Feature: A retry routine restores registers from the wrong place
  LM has a base register and no index, so 20(,R13) is a mistake. An assembler that lets it pass drops the 13, and
  the retry routine loads its caller's registers from address 20, in the PSA. That shows only on the rare day when
  the routine runs. Assembler XF refuses the statement, and so does this one.

  Scenario: The statement does not assemble
    Then "recovery/load-multiple.asm" fails to assemble at "LM R0,R12,20(,R13)"

  @corrected
  Scenario: Without the comma the retry routine returns to its caller
    Given a system with 1 processor
    And the program "RESTORE" from "recovery/load-multiple-corrected.asm"
    When job "JOB1" runs "RESTORE"
    And the system runs until "RESTORE.UPDATE" is reached
    And "RESTORE.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then job "JOB1" ends with return code 4
    And the history of job "JOB1" matches its golden
