@overlays @entry-41
Feature: An ASCB's acronym is overlaid
  An ASCB describes an address space, and begins with the letters "ASCB" so that a bad pointer to it can be recognised.
  Before the dispatcher runs an SRB, a small piece of urgent work, it checks those letters. If they are wrong it abends
  itself with code 066 and reason 10, recovers, and drops the SRB. The operator sees nothing, and the work is never done.
  The evidence is a LOGREC record from the dispatcher's recovery routine, with the reason in register 15.

  Scenario: The dispatcher refuses an SRB for that address space
    Given a system with 1 processor
    And the program "SCHEDSRB" from "overlays/schedule-srb.asm"
    When job "SYS1" runs "SCHEDSRB" authorized
    And the system runs until "SCHEDSRB.SCHEDULE" is reached
    And "ASCB(SYS1).ASCBASCB" is overlaid with "C'JUNK'"
    And the system runs for 0.5 seconds
    Then the LOGREC buffer holds a software record with:
      | abend       | S066        |
      | SDWAGRSV+3C | X'00000010' |
      | SDWAMODN    | C'IEAVEDS0' |
      | SDWACSCT    | C'IEAVEDS0' |
      | SDWAREXN    | C'IEAVEDSR' |
    And "SCHEDSRB.RESULT" contains "F'8'"
    And the system is in an enabled wait
    And the LOGREC buffer matches its golden
    And the history of job "SYS1" matches its golden
