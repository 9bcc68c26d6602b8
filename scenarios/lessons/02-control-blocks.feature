Feature: Storage and control blocks
  Nothing is wrong. One job is running, and another sleeps.

  Scenario: Two jobs, each in its own address space
    Given a system with 1 processor
    And the program "NAPPER":
      """
      NAPPER   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING NAPPER,R12
               STIMER WAIT,BINTVL=MINUTE
               RETURN (14,12),RC=0
      MINUTE   DC    F'6000'          In hundredths of a second
               END
      """
    And the program "PRICING":
      """
      PRICING  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING PRICING,R12
               LA    R5,ITEM
               L     R3,ITEMS
      NEXT     BCT   R3,NEXT
               RETURN (14,12),RC=0
      ITEMS    DC    F'100000'
      ITEM     DC    CL16'LANTERN'
               END
      """
    When job "NIGHTLY" runs "NAPPER"
    And job "SHOP7" runs "PRICING"
    And the system runs until "PRICING.NEXT" is reached for the 20000th time
    Then "PSA(0).PSAAOLD" points to "ASCB(SHOP7)"
    And job "NIGHTLY" is waiting
