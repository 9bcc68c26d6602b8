Feature: The supervisor's services, called from all sides at once
  For `waitstate explore`.

  Scenario: Two jobs and their subtasks share three processors
    Given a system with 3 processors
    And the program "SERVICES" from "services.asm"
    When job "ONE" runs "SERVICES"
    And job "TWO" runs "SERVICES"
    And the system runs until it settles
    Then job "ONE" ends with return code 0
    And job "TWO" ends with return code 0
    And the console shows "SERVICES CALLED" twice
    And the LOGREC buffer is empty
