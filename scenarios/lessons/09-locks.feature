Feature: A spin lock that is never released
  One processor loops while it holds a lock, and the other spins
  for that lock.

  Scenario: The processor that complains is the victim
    Given a system with 2 processors
    And a spin is excessive after 2 seconds
    And the program "BUFFERS":
      """
      BUFFERS  CSECT
               YREGS
               SAVE  (14,12)
               LR    R10,R15
               USING BUFFERS,R10
               STIMER WAIT,BINTVL=MOMENT
               MODESET KEY=ZERO,MODE=SUP
               LR    R9,R13           SETLOCK changes R11 to R14
      GET      SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=FREE
      FREE     SETLOCK RELEASE,TYPE=SALLOC,RELATED=GET
               LR    R13,R9
               MODESET KEY=NZERO,MODE=PROB
               RETURN (14,12),RC=0
      MOMENT   DC    F'5'
               IHAPSA
               END
      """
    And the program "FRAMES":
      """
      FRAMES   CSECT
               YREGS
               SAVE  (14,12)
               LR    R10,R15
               USING FRAMES,R10
               MODESET KEY=ZERO,MODE=SUP
               LR    R9,R13
      GET      SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=FREE
      HELD     L     R3,COUNT
      NEXT     BCT   R3,NEXT
      FREE     SETLOCK RELEASE,TYPE=SALLOC,RELATED=GET
               LR    R13,R9
               MODESET KEY=NZERO,MODE=PROB
               RETURN (14,12),RC=0
      COUNT    DC    F'100'
               IHAPSA
               END
      """
    When job "NETWORK" runs "BUFFERS" authorized on processor 0
    And the system runs for 20 milliseconds
    And job "TUNER" runs "FRAMES" authorized on processor 1
    And the system runs until "FRAMES.HELD" is reached
    And "FRAMES.COUNT" is overlaid with "F'0'"
    And the system runs for 2.5 seconds
    Then the console shows "IEE331A"
    And "LOCK(SALLOC)" contains "X'00000041'"
    And register 11 of processor 0 points to "LOCK(SALLOC)"
