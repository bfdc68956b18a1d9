/*
 * Every key in the state file, as a format for state_key(). Released state files hold these names,
 * so none may change. A value is a decimal number unless its comment says otherwise.
 */
#pragma once

/* The link */
#define KEY_TYPE "type"                         /* of a module that a lock may keep silent */
#define KEY_BAUD_OR_ADDRESS "tuning"            /* where the module was last told to move */
#define KEY_OLD_BAUD_OR_ADDRESS "tuning.before" /* where it was, until it has answered again */
#define KEY_UNFINISHED "unfinished"             /* data bytes of the EEPROM write under way */

/* The display */
#define KEY_GOODBYE "goodbye" /* text: a line for each row */

/* Keys and sensors */
#define KEY_KEYMAP "keypad/map"         /* text: lines of CODE NAME */
#define KEY_FANS_ASKED "fans/asked"     /* 1 once any daemon has polled the fans */
#define KEY_FAN_PULSES "fans/%d/pulses" /* by the fan's number */
#define KEY_PROBES "hwmon/"             /* how each of the next two begins */
#define KEY_PROBE_NUMBER "hwmon/%s"     /* by the probe's address */
#define KEY_LAST_PROBE_NUMBER "hwmon/last"

/* The fields of the module's EEPROM. The model's name and a slash go before each. */
#define KEY_STARTUP "startup"                    /* bytes: one a cell */
#define KEY_GLYPH "chars/bank%d/%d"              /* bytes: one a row */
#define KEY_CUSTOMER_DATA "config/customer_data" /* bytes */
#define KEY_KEY_CODES "config/key_codes"         /* bytes */
#define KEY_DEFAULT "defaults/%s"                /* by the setting's name */
#define KEY_DEFAULT_OUTPUT "defaults/gpo/%d"     /* by the pin's number */
#define KEY_SERIAL_NUMBER "config/serial_number"
#define KEY_BAUD "config/baud"
#define KEY_I2C_ADDRESS "config/i2c_address"
#define KEY_DEFAULT_LOCK "defaults/lock"
#define KEY_LOCK "config/lock"
#define KEY_LIVE "live/%s" /* has no value: names a setting that the unit stores unasked */

/* Facts about a field. Each key begins with the field's. */
#define KEY_UNSENT "%s.unsent"       /* 1 until the module has confirmed the write */
#define KEY_RESTED_AT "%s.rested_at" /* when all writes are earned back, in minutes since 1970 */
