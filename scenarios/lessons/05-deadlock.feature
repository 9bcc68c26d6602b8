Feature: A deadlock
  Two jobs take two resources in opposite orders, and a third
  waits behind them.

  Scenario: The job that is complained of is only a victim
    Given a system with 2 processors
    And the program "RESTOCK":
      """
      RESTOCK  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING RESTOCK,R12
               ENQ   (MAJOR,FIRST,E,,SYSTEM)
               STIMER WAIT,BINTVL=MOMENT
               ENQ   (MAJOR,SECOND,E,,SYSTEM)
               DEQ   (MAJOR,SECOND,,SYSTEM)
               DEQ   (MAJOR,FIRST,,SYSTEM)
               RETURN (14,12),RC=0
      MAJOR    DC    CL8'DEPOT'
      FIRST    DC    C'STOCK'
      SECOND   DC    C'ORDERS'
      MOMENT   DC    F'10'
               END
      """
    And the program "DISPATCH":
      """
      DISPATCH CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING DISPATCH,R12
               ENQ   (MAJOR,FIRST,E,,SYSTEM)
               STIMER WAIT,BINTVL=MOMENT
               ENQ   (MAJOR,SECOND,E,,SYSTEM)
               DEQ   (MAJOR,SECOND,,SYSTEM)
               DEQ   (MAJOR,FIRST,,SYSTEM)
               RETURN (14,12),RC=0
      MAJOR    DC    CL8'DEPOT'
      FIRST    DC    C'ORDERS'
      SECOND   DC    C'STOCK'
      MOMENT   DC    F'10'
               END
      """
    And the program "SUMMARY":
      """
      SUMMARY  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING SUMMARY,R12
               ENQ   (MAJOR,FIRST,E,,SYSTEM)
               STIMER WAIT,BINTVL=MOMENT
               ENQ   (MAJOR,SECOND,E,,SYSTEM)
               DEQ   (MAJOR,SECOND,,SYSTEM)
               DEQ   (MAJOR,FIRST,,SYSTEM)
               RETURN (14,12),RC=0
      MAJOR    DC    CL8'DEPOT'
      FIRST    DC    C'PRINTER'
      SECOND   DC    C'STOCK'
      MOMENT   DC    F'10'
               END
      """
    When job "GOODSIN" runs "RESTOCK"
    And job "GOODSOUT" runs "DISPATCH"
    And job "REPORT" runs "SUMMARY"
    And the system runs for 3 seconds
    Then the system is in an enabled wait
    And job "REPORT" waits for resource "DEPOT/STOCK"
    And the diagnosis is "enq-deadlock"
