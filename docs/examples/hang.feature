Feature: The hang of the tutorial

  Scenario: Invoicing stops behind billing
    Given a system with 2 processors
    And the program "BILLING":
      """
      BILLING  CSECT
               SAVE  (14,12)
               LR    12,15
               USING BILLING,12
               ENQ   (QNAME,RNAME,E,,SYSTEM)
               STIMER REAL,TICK,BINTVL=TENTH
               L     5,TURNS
      WORK     BCT   5,WORK
               XC    TICKED,TICKED
               WAIT  ECB=TICKED
               DEQ   (QNAME,RNAME,,SYSTEM)
               RETURN (14,12),RC=0
               DROP  12
               USING TICK,15
      TICK     LR    2,14
               POST  TICKED
               BR    2
      TICKED   DC    F'0'
      TENTH    DC    F'10'
      TURNS    DC    F'200000'
      QNAME    DC    CL8'ACCOUNTS'
      RNAME    DC    C'LEDGER'
               END
      """
    And the program "INVOICE":
      """
      INVOICE  CSECT
               SAVE  (14,12)
               LR    12,15
               USING INVOICE,12
               ENQ   (QNAME,RNAME,S,,SYSTEM)
               RETURN (14,12),RC=0
      QNAME    DC    CL8'ACCOUNTS'
      RNAME    DC    C'LEDGER'
               END
      """
    When job "BILL1" runs "BILLING"
    And the system runs until "BILLING.WORK" is reached
    And job "INV1" runs "INVOICE"
    And the system runs for 3 seconds
    And the operator takes a stand-alone dump as "hang.dump"
