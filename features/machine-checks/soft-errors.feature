@machine-checks @entry-1
Feature: The hardware corrects an error by itself
  A machine check is the hardware's report of a fault of its own. When it has already put the fault right, the error
  is soft: the machine check handler writes a record and lets the interrupted program go on, none the wiser. The
  operator sees nothing. The only evidence is an MCH record in LOGREC, which has no error id because no recovery
  followed.

  Scenario Outline: A <name> is only recorded
    Given a system with 1 processor
    And the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And processor 0 takes a machine check for <condition>
    And the system runs until it settles
    Then the LOGREC buffer holds a soft machine check record
    And the LOGREC buffer holds a machine check record with:
      | <flag> | on |
    And the LOGREC buffer holds 0 software records
    And no recovery routine runs
    And job "PAY1" ends with return code 0
    And "PAYROLL.TOTAL" contains "PL6'400'"
    And the history of job "PAY1" matches its golden

    Examples:
      | name                        | condition                                    | flag     |
      | corrected storage error     | a corrected storage error at "PAYROLL.TOTAL" | LRBMSECC |
      | retried instruction         | system recovery                              | LRBMSHIR |
      | fault outside the processor | external damage                              | LRBMSEXD |
      | failed interval timer       | timer damage                                 | LRBMIL80 |
