#include "secrets/questions.h"

#include <gtest/gtest.h>

#include "os/descriptor.h"
#include "text/ascii.h"

namespace keyline::secrets {
namespace {

TEST(Questions, AskForSecretsInManyWordingsAndLanguages) {
  for (const auto question : text::splitWords(
           "PIN: |Enter pin for token 'a': |api_key? |PRIVATE KEY:|One-time code: |Recovery phrase:|Encryption key:|"
           "Enter the shared secret:|Two-factor code:|Key file passphrase:|Password for file a.zip:|NewPassword:|"
           "Secret name or value:|Enter the 6-digit code:|Пароль:|Введите ПАРОЛЬ:|Подтверждение пароля:|请输入密码：|"
           "パスワードを入力してください:|비밀번호를 입력하세요:|Hasło:|Mot de passe :|Mot de passe du fichier "
           ":|Şifre:|"
           "Contraseña:|Benutzerkennwort:|Κωδικός πρόσβασης:|كلمة المرور:|הסיסמה:|पासवर्ड:|Mật khẩu:|Parola:",
           "|")) {
    EXPECT_TRUE(Questions().asksForSecret(question, "")) << question;
    EXPECT_TRUE(Questions().askedIn(std::string(question) + " and more")) << question;
  }
}

TEST(Questions, AreJudgedByWhatIsAskedFor) {
  for (const auto question : text::splitWords(
           "Spin: |ping> |tokens: |tokenizer> |Key: |Zip code: |Password file:|Token name:|Sort key:|Search phrase:|"
           "Secretary:|secret=> |Name of the API token:|Path to private key:|Private key file:|Secret key file:|"
           "Access key ID:|Password length:|Save password? [y/N] |Имя:|Файл пароля:|用户名:|密码文件：|Passwortdatei:|"
           "Fichier de mot de passe :|Nombre del token:|Parola chiave:|パスワードファイル:",
           "|")) {
    EXPECT_FALSE(Questions().asksForSecret(question, "")) << question;
    EXPECT_FALSE(Questions().askedIn(question)) << question;
  }
}

TEST(Questions, RecognizeAbbreviationsOfPassword) {
  for (const char* prompt : {"DB_PASS: ", "Enter DB pass:", "Pass: ", "PW:", "pw for ada:", "Admin pass (hidden):"}) {
    EXPECT_TRUE(Questions().asksForSecret(prompt, "")) << prompt;
    EXPECT_TRUE(Questions().askedIn(prompt)) << prompt;
  }
  for (const char* line :
       {"Low pass:", "Pass 2:", "Pass rate:", "Bypass:", "pass> ", "Pass or fail?", "PASS: test_a"}) {
    EXPECT_FALSE(Questions().asksForSecret(line, "")) << line;
    EXPECT_FALSE(Questions().askedIn(line)) << line;
  }
}

TEST(Questions, AcceptUserPatternsInPerlAndPosixSyntax) {
  for (const char* pattern : {R"(slot \d+:$)", "(?i)SLOT", R"(\<slot\>)", R"(\<slot \d\d\>)", "^[[:alpha:]]+ s",
                              R"([\ ]slot)", R"([^\]lot)", R"(^\w+\h(?=slot))"}) {
    const Questions questions({pattern}, "");
    EXPECT_TRUE(questions.asksForSecret("Clé slot 12: ", "")) << pattern;
    EXPECT_FALSE(questions.asksForSecret("Name: ", "")) << pattern;
  }
  for (const char* pattern : {"(", R"(\yslot)", R"([\]\d)"})
    EXPECT_THROW(Questions({pattern}, ""), os::Error) << pattern;
}

TEST(Questions, MatchThePasswordPromptLiterally) {
  const Questions questions({}, " Magic.: ");
  EXPECT_TRUE(questions.asksForSecret("The Magic.:", ""));
  EXPECT_FALSE(questions.asksForSecret("Magics:", ""));
}

TEST(Questions, MayBeASentenceOnTheRowBefore) {
  EXPECT_TRUE(Questions().asksForSecret("", "Enter your password."));
  EXPECT_TRUE(Questions().asksForSecret("> ", "Please enter your password"));
  EXPECT_FALSE(Questions().asksForSecret("> ", "Your password was changed."));
  EXPECT_FALSE(Questions().asksForSecret("> ", "Enter your name."));
}

TEST(Questions, KnowTheRepeat) {
  for (const char* question : {"Again: ", "Re-type:", "Wiederholen:", "Повторите:", "再次输入：", "Confirmez :"})
    EXPECT_TRUE(Questions::asksAgain(question)) << question;
  for (const char* question : {"Full name: ", "Try again? ", "Confirm [y/n]:", "Eigenschaft:", "again> "})
    EXPECT_FALSE(Questions::asksAgain(question)) << question;
}

}  // namespace
}  // namespace keyline::secrets
