@machine-checks
Feature: A frame of real storage fails
  Storage can correct one wrong bit, and sometimes two. What happens next depends on whether a good copy of the page
  exists. The machine check handler moves or refetches the page when it can, and the job never knows; a changed page
  is lost, and its owner gets abend 0F3. Either way the frame is not used again. The operator sees IGF971I for an
  uncorrected error, D M lists the frames that are offline, and the MCH record gives the address.

  Background:
    Given a system with 1 processor
    And the program "TABLE" from "machine-checks/table.asm"

  @entry-2
  Scenario: After a corrected double-bit error the page moves to a new frame
    When job "JOB1" runs "TABLE" authorized
    And the system runs until "TABLE.REREAD" is reached
    And processor 0 takes a machine check for a corrected double-bit error at "TABLE.PAGE"
    And the system runs until it settles
    And the operator enters "D M=STOR"
    And the system runs until it settles
    Then the LOGREC buffer holds a machine check record with:
      | LRBMSECC | on  |
      | LRBMOFLN | on  |
      | LRBMINTC | off |
    And the console shows "OFFLINE" once
    And no recovery routine runs
    And job "JOB1" ends with return code 0
    And the history of job "JOB1" matches its golden

  @entry-6
  Scenario: An unchanged page is fetched again
    When job "JOB1" runs "TABLE" authorized
    And the system runs until "TABLE.READ" is reached
    And processor 0 takes a machine check for an uncorrected storage error at "TABLE.PAGE", backed up
    And the system runs until it settles
    And the operator enters "D M=STOR"
    And the system runs until it settles
    Then the LOGREC buffer holds a machine check record with:
      | LRBMHSTO | on  |
      | LRBMINVP | on  |
      | LRBMCHNG | off |
      | LRBMOFLN | on  |
    And the console shows "IGF971I RECOVERY INITIATED FOR STORAGE FAILURE"
    And the console shows "OFFLINE" once
    And no recovery routine runs
    And job "JOB1" ends with return code 0
    And the history of job "JOB1" matches its golden

  @entry-7
  Scenario: A changed page is lost
    When job "JOB1" runs "TABLE" authorized
    And the system runs until "TABLE.REREAD" is reached
    And processor 0 takes a machine check for an uncorrected storage error at "TABLE.PAGE", backed up
    And the system runs until it settles
    And the operator enters "D M=STOR"
    And the system runs until it settles
    Then recovery routine "TABLE.EXIT" sees:
      | SDWAMCHK | on  |
      | SDWASCK  | on  |
      | SDWASRVL | on  |
      | SDWACHNG | on  |
      | SDWAINTC | on  |
      | SDWAINVP | off |
    And job "JOB1" abends with S0F3
    And the console shows "OFFLINE" once
    And the LOGREC records share one sequence number
    And the history of job "JOB1" matches its golden

  @entry-8
  Scenario: A failed key is set again, and the instruction is repeated
    When job "JOB1" runs "TABLE" authorized
    And the system runs until "TABLE.REREAD" is reached
    And processor 0 takes a machine check for a storage key error at "TABLE.PAGE", backed up
    And the system runs until it settles
    Then the console shows "IGF971I RECOVERY INITIATED FOR SPF FAILURE"
    And no recovery routine runs
    And job "JOB1" ends with return code 0

  @entry-8
  Scenario Outline: A failed key is a hard error when <name>
    When job "JOB1" runs "TABLE" authorized
    And the system runs until "TABLE.REREAD" is reached
    And processor 0 takes a machine check for a storage key error at "TABLE.PAGE"<state>
    And the system runs until it settles
    Then recovery routine "TABLE.EXIT" sees SDWASKYF on
    And job "JOB1" abends with S0F3

    Examples:
      | name                              | state                             |
      | the instruction was not backed up |                                   |
      | stores may be incomplete          | , backed up, with invalid storage |
