@recovery @entry-83
Feature: A program gives EXCP invalid control blocks
  EXCP runs a program's own channel program, so it first checks the chain that says what the program may reach: from
  its IOB to its DCB, to the DEB in protected storage, to the UCB. Each broken link has its own abend code, and the
  I/O is never started. The operator sees IEF450I. An appendage that fails gives A00, and leaves a debugging area.

  Background:
    Given the DD "DISK" is on device 250
    And the program "READBLK" from "io/read-block.asm"

  Scenario Outline: <fault>
    When job "READ1" runs "READBLK"
    And the system runs until "READBLK.READ" is reached
    And "<place>" is overlaid with "<value>"
    And the system runs until it settles
    Then job "READ1" abends with <abend>
    And "UCBX(250).UCBMFCNT" contains "H'0'"
    And the history of job "READ1" matches its golden

    Examples:
      | fault                                 | place                       | value           | abend |
      | The ECB is not in the program's key   | READBLK.IOB+4               | A(4096)       | S200  |
      | The DCB points to no DEB              | READBLK.DISK+2C             | A(0)          | S300  |
      | The IOB names an extent that is not there | READBLK.SEEK            | X'01'         | S300  |
      | The DEB belongs to another DCB        | READBLK.DISK+2C%+19         | AL3(4096)     | S400  |
      | The DEB points to no UCB              | READBLK.DISK+2C%+21         | AL3(4096)     | S500  |
      | A CCW names storage that does not exist | READBLK.READDATA+1        | X'500000'     | S800  |

  Scenario: An appendage takes a program check
    Given the program "APPEND" from "io/appendage.asm"
    When job "READ1" runs "APPEND" authorized
    And the system runs until "APPEND.READ" is reached
    And "APPEND.ABNORMAL" is overlaid with "H'0'"
    And device 250 has a data check once
    And the system runs until it settles
    Then job "READ1" abends with SA00
    And the LOGREC buffer holds a software record with:
      | SDWAMODN | CL8'IECVEXCP' |
      | SDWAREXN | CL8'XCPFRR'   |
      | abend    | S0C1          |
    And the history of job "READ1" matches its golden
