Feature: An enabled wait
  A program posts one ECB and waits on the one beside it.

  Scenario: One job sleeps, and another will never wake
    Given a system with 2 processors
    And the program "POLLER":
      """
      POLLER   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING POLLER,R12
               STIMER WAIT,BINTVL=HOUR
               RETURN (14,12),RC=0
      HOUR     DC    F'360000'
               END
      """
    And the program "INVOICE":
      """
      INVOICE  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING INVOICE,R12
               WTO   'INVOICE RUN IS STARTING'
               POST  SORTED
               POST  SORTED           Should be PRICED
               WAIT  ECB=SORTED
               WAIT  ECB=PRICED
               WTO   'INVOICE RUN HAS ENDED'
               RETURN (14,12),RC=0
      SORTED   DC    F'0'
      PRICED   DC    F'0'
               END
      """
    When job "MONITOR" runs "POLLER"
    And job "BILLS" runs "INVOICE"
    And the system runs for 5 seconds
    Then the system is in an enabled wait
    And the diagnosis is "unposted-ecb"
