@overlays @entry-48
Feature: An element that is queued twice points to itself
  Pushing a block on to a queue stores the old first element in its link. If the block was already first, it now
  points to itself, and whoever walks the queue never reaches the end. Here that is the dispatcher, so the whole
  system stops. In a dump, follow the queue that the looping code was reading.

  Scenario: The dispatcher loops on the SRB queue
    Given a system with 1 processor
    And a loop is 1 second without progress
    And the program "TWICE" from "overlays/queued-twice.asm"
    When job "JOB1" runs "TWICE" authorized
    And the system runs until it settles
    Then the system is in a disabled loop
    And processor 0 is in module "IEAVEDS0"
    And "SVT.SVTLSMQ.SRBFLNK" points to "SVT.SVTLSMQ%"
    And the history of job "JOB1" matches its golden

  @corrected
  Scenario: Scheduled once, the SRB runs
    Given the program "TWICE" from "overlays/queued-twice-corrected.asm"
    When job "JOB1" runs "TWICE" authorized
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
