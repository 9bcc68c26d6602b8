@locks @entry-34
Feature: One processor is stopped while the other waits for its answer
  A processor that sends an emergency signal spins in IEAVERI until the other has answered. If the operator has
  stopped the other, a dump shows a disabled loop, yet nothing is wrong: it is a symptom and no error. The
  sender's PCCA shows the request, with its pending bit still on.

  Scenario: The loop ends as soon as the operator starts the other processor
    Given a system with 2 processors
    And the program "SIGNAL" from "locks/signal-other.asm"
    When job "JOB1" runs "SIGNAL" authorized on processor 0
    And the system runs until "SIGNAL.SEND" is reached
    And the operator stops processor 1
    And the system runs for 0.5 seconds
    Then job "JOB1" has not ended
    And processor 0 is in module "IEAVERI"
    And "PCCA(0).PCCASERL" is on
    And "PCCA(0).PCCASERP" is on
    And "PCCA(0).PCCAEMSA" points to "PCCA(1)"
    When the operator starts processor 1
    And the system runs until it settles
    Then job "JOB1" ends with return code 0
    And the LOGREC buffer is empty
    And the history of job "JOB1" matches its golden
