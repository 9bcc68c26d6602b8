@loops @entry-65
Feature: An error recovery procedure retries for ever
  The procedure counts its retries in one byte of its work area (the EWA), and gives up when the count passes a limit.
  Here an overlay has made the limit 255, which a byte never passes. The job waits, and there is no message and no
  LOGREC record, since the error never becomes permanent. The trace table holds one pattern over and over: a start, an
  interruption with unit check, a sense, and the SRB of IECVPST. The IOSB has IOSERR on.

  Scenario: A disk that always fails is retried without end
    Given a system with 1 processor
    And the DD "DISK" is on device 250
    And the program "READBLK" from "io/read-block.asm"
    When "IOCOM.IOCRETRY" is overlaid with "X'FF'"
    And device 250 has a permanent equipment check
    And job "READ1" runs "READBLK"
    And the system runs for 2.5 seconds
    And the operator takes a stand-alone dump
    Then error recovery retries device 250 more than 300 times
    And "IOSB(250).IOSERR" is on
    And job "READ1" has not ended
    And the console does not show "IEA000I"
    And the LOGREC buffer is empty
    And the diagnosis is "io-retry-loop"
    And the history of job "READ1" matches its golden
