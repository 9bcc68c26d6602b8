Feature: A program check
  A field that should hold a decimal number holds blanks. The
  machine is stopped just after the instruction that uses it has
  failed.

  Scenario: Blanks in a packed decimal field
    Given a system with 1 processor
    And the program "PAYROLL":
      """
      PAYROLL  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING PAYROLL,R12
               WTO   'PAYROLL IS STARTING'
               GETMAIN R,LV=256
      SUM      ZAP   TOTAL,WAGE
      BONUSES  AP    TOTAL,BONUS
               CP    TOTAL,LIMIT
               RETURN (14,12),RC=0
      TOTAL    DC    PL4'0'
      WAGE     DC    PL4'1850'
      BONUS    DC    PL4'200'
      LIMIT    DC    PL4'9000'
               END
      """
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.SUM" is reached
    And "PAYROLL.BONUS" is overlaid with "CL4' '"
    And the system runs until "IEAVTPCK" is reached
    Then "PSA(0)+8E" contains "H'7'"
