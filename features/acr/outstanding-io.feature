@acr @entry-19
Feature: A processor fails with I/O outstanding
  Each processor has its own channels, so the interruption for I/O that a dead processor started will never come.
  I/O restart, the last phase of ACR, makes one up: a channel control and interface control check, with a CCW
  address of zero and completion code 74. EXCP shows that to the appendage as 7F, and the error recovery procedure
  retries on a surviving path. The operator sees only that ACR is complete.

  Scenario: The request is retried through the surviving processor
    Given a system with 2 processors
    And the DD "DISK" is on device 250
    And the program "APPEND" from "io/appendage.asm"
    When job "READ1" runs "APPEND" authorized
    And the system runs until "APPEND.STARTED" is reached
    And the system runs for 2 milliseconds
    And the processor with I/O outstanding to device 250 check-stops
    And the system runs until it settles
    Then the console shows "IEA858E"
    And the first requests to device 250 end with IOSCOD 74 then 7F
    And the abnormal end appendage first sees IOBECBCC 7F
    And "APPEND.SEENCSW" contains "X'00000000',X'0006'"
    And error recovery retries device 250 once
    And the LOGREC buffer holds 0 channel check records
    And job "READ1" ends with return code 0
    And the history of job "READ1" matches its golden
