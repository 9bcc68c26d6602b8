@overlays @entry-42
Feature: The pool of SRBs is misused or overlaid
  The system keeps spare SRBs on a chain. Freeing something that is not an SRB in use is abend 05A. If the chain
  itself is overlaid, the pool manager's recovery routine cuts out the damage and tries again: the operator sees
  nothing, and the only evidence is a LOGREC record that names IEAVESPM.

  Scenario: An SRB that is freed twice is abend 05A
    Given the program "TWICE" from "overlays/srb-freed-twice.asm"
    When job "JOB1" runs "TWICE" authorized
    And the system runs until it settles
    Then job "JOB1" abends with S05A
    And the LOGREC buffer holds a software record for S05A
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: Freeing it once is right
    Given the program "TWICE" from "overlays/srb-freed-twice-corrected.asm"
    When job "JOB1" runs "TWICE" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0

  Scenario: The queue verifier repairs an overlaid chain
    Given the program "POOL" from "overlays/srb-pool.asm"
    When job "JOB1" runs "POOL" authorized
    And the system runs until "POOL.LATER" is reached
    And "SVT(0)+84%+4" is overlaid with "A(X'800000')"
    And the system runs until it settles
    Then the LOGREC buffer holds a software record with:
      | abend    | S0C4          |
      | SDWACSCT | CL8'IEAVESPM' |
      | SDWAREXN | CL8'IEAVSPMR' |
    And job "JOB1" ends with return code 0
