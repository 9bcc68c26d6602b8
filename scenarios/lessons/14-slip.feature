Feature: A SLIP trap
  A trap stops the system at an error that recovery would hide.

  Scenario: The trap matches before the recovery routine runs
    Given a system with 1 processor
    And the program "AVERAGE":
      """
      AVERAGE  CSECT
               YREGS
               SAVE  (14,12)
               LR    R12,R15
               USING AVERAGE,R12
               ESTAE RECOVER,PARAM=(R12),RECORD=YES
               ENQ   (MAJOR,MINOR,E,,SYSTEM)
               SR    R4,R4
               L     R5,SUM
      DIVIDE   D     R4,COUNT
               DEQ   (MAJOR,MINOR,,SYSTEM)
      RESUME   STIMER WAIT,BINTVL=HOUR
               RETURN (14,12),RC=0
               DROP  R12
               USING RECOVER,R15
               USING SDWA,R1
      RECOVER  CH    R0,=H'12'        12 means no SDWA
               BE    GIVEUP
               MVC   SDWAMODN,=CL8'AVERAGE'
               MVC   SDWAREXN,=CL8'RECOVER'
               L     R2,=A(RESUME)
               MVC   SDWASRSV,SDWAGRSV
               SETRP RC=4,RETADDR=(2),RETREGS=YES,FRESDWA=YES
               BR    R14
      GIVEUP   SR    R15,R15
               BR    R14
      MAJOR    DC    CL8'LEDGER'
      MINOR    DC    C'TOTALS'
      SUM      DC    F'900'
      COUNT    DC    F'4'
      HOUR     DC    F'360000'
               LTORG
               IHASDWA
               END
      """
    When the operator enters "SLIP SET,COMP=0C9,JOBNAME=STATS,ACTION=WAIT,END"
    And the system runs for 1 second
    And job "STATS" runs "AVERAGE"
    And the system runs until "AVERAGE.DIVIDE" is reached
    And "AVERAGE.COUNT" is overlaid with "F'0'"
    And the system runs for 1 second
    Then the system is in a disabled wait
    And the diagnosis is "slip-trap"
