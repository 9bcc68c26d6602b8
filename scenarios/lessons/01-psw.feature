Feature: Reading a PSW
  Nothing is wrong. One processor runs a job, and the other has
  no work.

  Scenario: A job is part of the way through a sum
    Given a system with 2 processors
    And the program "INTEREST":
      """
      INTEREST CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING INTEREST,R12
               WTO   'ADDING UP THE ACCOUNTS'
               SR    R4,R4            The total
               L     R3,ACCOUNTS
      NEXT     A     R4,AMOUNT
               BCT   R3,NEXT          Count down to zero
               WTO   'THE ACCOUNTS ARE ADDED UP'
               RETURN (14,12),RC=0
      ACCOUNTS DC    F'200000'
      AMOUNT   DC    F'3'
               END
      """
    When job "BANK1" runs "INTEREST" on processor 1
    And the system runs until "INTEREST.NEXT" is reached for the 20000th time
    Then the PSW of processor 0 is "070E0000 00000000"
    And processor 1 is at "INTEREST.NEXT"
