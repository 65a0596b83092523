// What a name says of the value that it is given to. Its last word says what a thing is: a
// `resetToken` is a token, and a `tokenId` is an id.
import { wordsOfName } from "../../../core/matching/words";

/** A pattern for one of these words, which white space parts. */
export const anyOf = (words: string): string => `(?:${words.split(/\s+/).join("|")})`;

const SECRETS = anyOf(
  `token secret password passwd pwd passphrase passcode nonce salt otp csrf xsrf`,
);
const SECRET_KEYS = anyOf(
  `api secret access private signing encryption auth hmac master admin jwt`,
);
const SECRET_CODES = anyOf(`auth authorization verification reset recovery`);
const FORMS = anyOf(String.raw`value string str text plain plaintext raw hex \d+`);
const SECRET = new RegExp(
  `\\b(?:(?:access|auth|api|csrf|refresh|client)?${SECRETS}|${SECRET_KEYS} ?key|${SECRET_CODES} code|code verifier)(?: ${FORMS})*$`,
);

/** A UUID serves well for these, and `Math.random` does not. */
const HARD_TO_GUESS = new RegExp(
  `\\b(?:${[
    SECRETS,
    anyOf(`cnonce verifier totp pin pincode iv credentials? captcha authorization`),
    `(?:${SECRET_KEYS}|${anyOf("session license licence recovery share stream app aes cipher crypto webhook reset activation invite")}) ?key`,
    `(?:${SECRET_CODES}|${anyOf(`verify confirm confirmation activation access security secret login sms email
      otp pin mfa factor fa time backup invite invitation share sharing short join room session pairing device
      coupon voucher gift redeem`)}) ?codes?(?: id)?`,
    "(?:share|invite|invitation|reset|magic) (?:id|slug|link)",
    "(?:oauth|auth|csrf) state",
    "(?:temp|tmp|new|random|user|admin|db) pass",
    "boundary",
  ].join("|")})(?: (?:${FORMS}|hash|bytes|buffer|digits|number|num|chars))*$`,
);

/** Tokens that only have to be unique. */
const MARKER = new RegExp(
  `\\b${anyOf(`idempotency idempotence dedupe deduplication client request correlation trace cancel
    cancellation abort lock lease claim fencing owner progress page continuation sync change
    version render run load placeholder`)} ?token\\b`,
);
const OTHER_MARKER = new RegExp(
  `\\b${anyOf(`version render cache signature reload refresh(?=.nonce) instance mount write search fetch query
    drag edit poll job task operation op undo animation`)} (?:token|nonce|salt)\\b`,
);
const STAND_IN = /\b(?:mock|mocked|fake|dummy|demo|sample|example|test|placeholder|preview)\b/;
/** `idForToken` is no token. */
const QUALIFIED = /\b(?:for|from|by|of|with|without)\b/;

export function namesSecret(name: string): boolean {
  const words = wordsOfName(name);
  return SECRET.test(words) && !MARKER.test(words) && !QUALIFIED.test(words);
}

/** Secrets, and the codes, salts and boundaries that fail once they can be guessed. */
export function namesUnguessable(name: string): boolean {
  const words = wordsOfName(name);
  return (
    (SECRET.test(words) || HARD_TO_GUESS.test(words)) &&
    ![MARKER, OTHER_MARKER, STAND_IN, QUALIFIED].some((pattern) => pattern.test(words))
  );
}

/** What `saveToken` or `onToken` returns is not the token. */
export function namesAction(name: string): boolean {
  return /^(?:save|store|add|insert|register|put|set|on|handle)[A-Z_]/.test(name);
}

/** Methods that take a name, and then its value. */
export const STORING_METHODS = [
  "set",
  "setItem",
  "append",
  "setHeader",
  "header",
  "cookie",
  "setCookie",
];
