Feature: Machine checks
  One processor corrects an error by itself. Later the other has
  one that damages a job.

  Scenario: A soft error, and then a hard one
    Given a system with 2 processors
    And the program "FORECAST":
      """
      FORECAST CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING FORECAST,R12
               L     R3,COUNT
      NEXT     BCT   R3,NEXT
               RETURN (14,12),RC=0
      COUNT    DC    F'100000'
               END
      """
    And the program "ROSTER":
      """
      ROSTER   CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING ROSTER,R12
               L     R3,COUNT
      NEXT     BCT   R3,NEXT
               RETURN (14,12),RC=0
      COUNT    DC    F'100000'
               END
      """
    When job "WEATHER" runs "FORECAST" on processor 1
    And job "SHIFTS" runs "ROSTER" on processor 0
    And the system runs until "ROSTER.NEXT" is reached for the 5000th time
    And processor 0 takes a machine check for system recovery
    And the system runs for 30 milliseconds
    And processor 1 takes a machine check for instruction processing damage
    And the system runs for 1 second
    Then job "WEATHER" abends with S0F3
    And job "SHIFTS" ends with return code 0
