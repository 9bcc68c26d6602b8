Feature: An enabled loop
  A search steps through a table eight bytes at a time and
  starts again at its end. The key is not there.

  Scenario: A search that never gives up
    Given a system with 2 processors
    And the program "LOOKUP":
      """
      LOOKUP   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING LOOKUP,R12
               WTO   'LOOKING UP THE BRANCH'
      TOP      LA    R5,TABLE
               LA    R6,3
      COMPARE  CLC   0(8,R5),KEY
               BE    FOUND
               LA    R5,8(,R5)
               BCT   R6,COMPARE
               B     TOP
      FOUND    RETURN (14,12),RC=0
      KEY      DC    CL8'YORK'
      TABLE    DC    CL8'BATH',CL8'HULL',CL8'LEEDS'
               END
      """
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
    When job "MONITOR" runs "POLLER"
    And job "BRANCHES" runs "LOOKUP" on processor 0
    And the system runs for 6 seconds
    And the system runs until "LOOKUP.COMPARE" is reached
    Then the system is in an enabled loop
    And processor 0 is in module "LOOKUP"
