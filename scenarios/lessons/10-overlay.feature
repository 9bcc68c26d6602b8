Feature: An overlay
  A privileged program stores through a pointer that has gone
  bad. Another job meets the damage later.

  Scenario: Text where a lockword should be
    Given a system with 1 processor
    And the program "JOURNAL":
      """
      JOURNAL  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING JOURNAL,R12
               MODESET KEY=ZERO,MODE=SUP
      WRITE    L     R2,SLOT
               MVC   0(4,R2),STAMP
               MODESET KEY=NZERO,MODE=PROB
               STIMER WAIT,BINTVL=HOUR
               RETURN (14,12),RC=0
      SLOT     DC    A(ENTRY)
      STAMP    DC    C'JRNL'
      ENTRY    DC    CL4' '
      HOUR     DC    F'360000'
               END
      """
    And the program "SORTER":
      """
      SORTER   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING SORTER,R12
               STIMER WAIT,BINTVL=MOMENT
               GETMAIN R,LV=8192
               MVI   0(R1),0          The first use needs a frame
               RETURN (14,12),RC=0
      MOMENT   DC    F'50'
               END
      """
    When job "SALES" runs "SORTER"
    And job "LOGGER" runs "JOURNAL" authorized
    And the system runs until "JOURNAL.WRITE" is reached
    And "JOURNAL.SLOT" is overlaid with the address of "LOCK(SALLOC)"
    And the system runs for 2 seconds
    Then the system is in a disabled loop
    And "LOCK(SALLOC)" contains "C'JRNL'"
    And the diagnosis is "overlaid-lockword"
