.pragma library

// A page is three rows of keys, and then those before the space bar.
const symbols = ["!#$%&*+=/?", "()[]{}<>^~", "'\"`|\\:;,", "@"];

const qwerty = ["qwertyuiop", "asdfghjkl-", "zxcvbnm_", "@"];

// Each opens on Latin letters, which card numbers and mail addresses are written in.
const layouts = {
    spanish: {
        letters: ["qwertyuiop", "asdfghjklñ", "zxcvbnm-", "_@"],
        more: ["áéíóú", "üñç", "¿¡€", "@"],
        face: "áé"
    },
    azerty: {
        letters: ["azertyuiop", "qsdfghjklm", "wxcvbn-_", "@"],
        more: ["éèêëàâæ", "îïôœùûü", "çÿ€", "@"],
        face: "éà"
    },
    qwertz: {
        letters: ["qwertzuiopü", "asdfghjklöä", "yxcvbnmß", "-_@"]
    },
    arabic: {
        letters: qwerty,
        more: ["ضصثقفغعهخحج", "شسيبلاتنمكط", "ذءؤرىةوزظد", "ئأإآ"],
        face: "عربي",
        caseless: true
    }
};

function named(name) {
    return layouts[name] ?? {
        letters: qwerty
    };
}

// The capital of ß is two letters, and a key types one.
function capital(letter) {
    const upper = letter.toUpperCase();
    return upper.length === 1 ? upper : letter;
}
