Feature: A scenario to play with
  Change anything, and press Run. Begin a step with And to see
  what can follow.

  Scenario: Blanks in a number
    Given a system with 2 processors
    And the program "PAYROLL":
      """
      PAYROLL  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING PAYROLL,R12
      ADD      AP    TOTAL,BONUS
               WTO   'PAYROLL IS DONE'
               RETURN (14,12),RC=0
      TOTAL    DC    PL4'1850'
      BONUS    DC    PL4'200'
               END
      """
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.ADD" is reached
    And "PAYROLL.BONUS" is overlaid with "CL4' '"
    And the system runs until it settles
    Then job "PAY1" abends with S0C7
