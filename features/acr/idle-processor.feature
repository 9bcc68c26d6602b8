@acr @entry-15
Feature: An idle processor stops
  When a processor check-stops, the hardware sends the others a malfunction alert. The first to take it starts
  alternate CPU recovery (ACR), and sets CSDACR to FF until it has finished. An idle processor had no work to lose,
  so ACR only takes it offline. The operator sees IEA858E; the trace table has the alert, an external interruption
  with code 1200, and LOGREC has an MCH record marked check-stop.

  Scenario: The other processor takes it offline and carries on
    Given a system with 2 processors
    And the program "HELLO" from "hello.asm"
    When processor 1 check-stops
    Then processor 1 is stopped
    When the system runs until "IEAVACRD" is reached
    Then "CSD.CSDACR" contains "X'FF'"
    When job "JOB1" runs "HELLO"
    And the system runs until it settles
    Then "CSD.CSDACR" contains "X'00'"
    And "CSD.CSDCPUAL" contains "X'8000'"
    And the trace table has an entry with:
      | type      | EXT  |
      | code      | 1200 |
      | processor | 0    |
    And the console shows "IEA858E ACR COMPLETE, CPU 01 NOW OFFLINE"
    And the LOGREC buffer holds a machine check record with:
      | LRBMTCKS | on |
    And no recovery routine runs
    And job "JOB1" ends with return code 0
    And the console matches its golden
    And the LOGREC buffer matches its golden
