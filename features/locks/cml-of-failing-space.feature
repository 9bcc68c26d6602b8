@locks @entry-31
Feature: A CML lock is held against a failing address space
  A task can hold another address space's local lock, which is then called a CML lock. The locked address space
  cannot even be cancelled meanwhile. If it is forced out, the dispatcher abends the holder with 066, reason 14,
  so that the lock comes free. In a dump, ASCBLOCI names the holder's address space.

  Scenario: The dispatcher abends the holder, and the address space can then end
    Given the program "SERVER" from "locks/cml-target.asm"
    And the program "CLIENT" from "locks/cml-holder.asm"
    When job "SERVER" runs "SERVER" authorized
    And the system runs for 0.1 seconds
    And job "CLIENT" runs "CLIENT" authorized
    And the system runs until "CLIENT.HELD" is reached
    Then "ASCB(SERVER).ASCBLOCI" points to "ASCB(CLIENT)"
    When the operator enters "CANCEL SERVER"
    And the system runs for 0.3 seconds
    Then job "SERVER" has not ended
    When the operator enters "FORCE SERVER"
    And the system runs until it settles
    Then job "CLIENT" abends with S066
    And the trace table has an entry with:
      | type | SVC         |
      | code | D           |
      | job  | CLIENT      |
      | R15  | X'00000014' |
    And job "SERVER" abends with SA22
    And the history of job "CLIENT" matches its golden
