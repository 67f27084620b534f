// The words by which questions are judged: in folded case, with blanks for hyphens, and with commas between them.
#pragma once

#include <string_view>

namespace keyline::secrets::words {

// These also end compounds: "NewPassword", "Benutzerkennwort".
inline constexpr std::string_view kPasswords =
    "password,passphrase,pass phrase,passcode,passwd,passwort,kennwort,passwortbestätigung,passwortwiederholung,"
    "wachtwoord,wachtwoordzin,mot de passe,phrase secrète,phrase de passe,contraseña,contrasena,contrasenya,senha,"
    "palavra passe,parola d'ordine,lösenord,lösenordet,lösenfras,adgangskode,passord,passordet,salasana,salasanasi,"
    "jelszó,jelszót,jelszava,hasło,hasła,haslo,heslo,hesla,geslo,lozinka,lozinku,slaptažodis,slaptažodį,parool,"
    "parolă,şifre,şifresi,şifreniz,şifrenizi,şifreyi,parolası,parolanız,parolanızı,parolayı,kata sandi,kata laluan,"
    "mật khẩu,nenosiri,пароль,пароля,парольная фраза,парольную фразу,парола,паролата,лозинка,лозинку,"
    "κωδικός πρόσβασης,κωδικό "
    "πρόσβασης,συνθηματικό,密码,密碼,口令,パスワード,パスフレーズ,パスコード,暗証番号,비밀번호,"
    "비밀 번호,패스워드,암호,كلمة المرور,كلمة مرور,كلمة السر,رمز عبور,گذرواژه,پاس ورڈ,סיסמה,סיסמא,ססמה,पासवर्ड,कूटशब्द,"
    "পাসওয়ার্ড,கடவுச்சொல்,รหัสผ่าน";

inline constexpr std::string_view kOtherSecrets =
    "pin,puk,token,api key,apikey,private key,secret key,secret access key,client secret,one time code,onetime code,"
    "otp,totp,2fa,mfa code,verification code,authentication code,security code,recovery code";

// These are secrets only in what ends like a question, as a database or a folder may well have such a name.
inline constexpr std::string_view kSecretsInQuestions =
    "secret,pwd,psk,passkey,pincode,credential,credentials,mnemonic,cvv,cvc,card number,social security number,"
    "recovery phrase,seed phrase,secret phrase,backup phrase,seed words,recovery words,wallet seed,recovery key,"
    "encryption key,decryption key,master key,access key,account key,auth key,authentication key,signing key,"
    "shared key,preshared key,unseal key,unlock key,license key,licence key,product key,activation key,security key,"
    "session key,network key,wifi key,wpa key,wep key,application key,app key,two factor code,2 factor code,"
    "two step code,auth code,authorization code,authorisation code,authenticator code,authenticator app,access code,"
    "backup code,login code,sms code,unlock code,activation code,confirmation code,digit code,security answer,"
    "secret answer,yubikey,"
    "geheimnis,geheimzahl,geheimer schlüssel,privater schlüssel,api schlüssel,zugangscode,bestätigungscode,"
    "sicherheitscode,einmalcode,zugriffstoken,wiederherstellungsschlüssel,toegangscode,verificatiecode,"
    "jeton,clé secrète,clé privée,clé api,clé d'api,clé de chiffrement,code de vérification,code de sécurité,"
    "code d'accès,code confidentiel,phrase de récupération,"
    "clave de acceso,clave secreta,clave privada,clave api,clave de api,clave de cifrado,frase de paso,frase secreta,"
    "frase de recuperación,código de verificación,código de seguridad,código de acceso,secreto,"
    "chave secreta,chave privada,chave de api,chave da api,código de verificação,código de segurança,segredo,"
    "parola,chiave segreta,chiave privata,chiave api,codice di verifica,codice di sicurezza,segreto,"
    "kod weryfikacyjny,klucz prywatny,klucz api,doğrulama kodu,mã xác minh,mã xác thực,kode verifikasi,κωδικός,"
    "токен,токена,пин,пін,секрет,секретный ключ,закрытый ключ,приватный ключ,ключ api,api ключ,ключ шифрования,"
    "код подтверждения,одноразовый код,проверочный код,кодовое слово,секретная фраза,код підтвердження,"
    "密钥,密鑰,金鑰,私钥,私鑰,令牌,验证码,驗證碼,助记词,トークン,秘密鍵,apiキー,シークレット,認証コード,確認コード,"
    "토큰,인증 코드,인증번호,인증 번호,비밀 키,개인 키,api 키,رمز التحقق,الرقم السري";

// These name a password only as the last word of a question, or before "for" or "again".
inline constexpr std::string_view kPasswordAbbreviations =
    "pass,pw,passw,pword,pswd,psw,dbpass,dbpw,pgpass,sshpass,rootpass,rootpw,adminpass,adminpw,userpass,newpass,newpw,"
    "oldpass,oldpw,keypass,storepass,bindpw";

// After these words, "pass" has another meaning.
inline constexpr std::string_view kPassModifiers =
    "low,high,band,first,second,third,last,next,final,single,multi,forward,backward,render,compiler,optimization,"
    "boarding,season,day,which,per,to,or,not,tests,test,must,should,will,it,they,you,all";

// After a secret's name, these make it something else: "Password file", "Token name".
inline constexpr std::string_view kHeadsAfter =
    "file,files,filename,path,folder,directory,dir,location,name,names,label,id,identifier,type,kind,format,length,"
    "size,count,limit,hint,policy,age,expiry,expiration,lifetime,ttl,timeout,url,uri,endpoint,server,host,store,"
    "manager,command,helper,provider,method,algorithm,scope,scopes,description,column,field,variable,prefix,owner,"
    "question,datei,bestand,dosyası,chiave,da "
    "cercare,文件,名称,名稱,路径,长度,提示,类型,檔案,ファイル,名,の名前,の長さ,"
    "のヒント,파일,이름,길이";

// And these before it: "Name of the token", "Fichier de mot de passe".
inline constexpr std::string_view kHeadsBefore =
    "name of,name for,path to,path of,path for,location of,length of,number of,type of,id of,label for,file with,"
    "file for,file containing,fichier de,fichier du,nom du,nom de,chemin du,chemin de,longueur du,archivo de,"
    "fichero de,nombre del,nombre de,ruta del,ruta de,longitud de,arquivo de,arquivo da,nome do,nome da,nome del,"
    "nome della,file della,name des,datei mit,plik,nazwa,файл,имя,название,длина,назва";

inline constexpr std::string_view kArticles = "the,a,an,your,new,la,api,access";

inline constexpr std::string_view kRepeats =
    "again,confirm,repeat,retype,re type,re enter,reenter,verify,once more,one more time,wiederhol,bestätig,erneut,"
    "nochmal,noch einmal,herhaal,bevestig,opnieuw,nogmaals,répét,retape,encore,nouveau,repit,repet,otra vez,de nuevo,"
    "novamente,redigite,ripet,conferm,di nuovo,powtórz,potwierd,ponownie,znovu,upprepa,igen,gentag,gjenta,bekräft,"
    "uudelleen,újra,tekrar,yeniden,ulangi,konfirmasi,nhập lại,xác nhận,повтор,подтвер,підтвер,ещё раз,еще раз,ще раз,"
    "ξανά,επιβεβαίωση,再次,确认,確認,重复,重複,重新输入,再输,再入力,もう一度,再度,다시,확인,재입력,تأكيد,أعد,تکرار,שוב,"
    "אימות,"
    "पुष्टि,दोबारा,फिर से,ยืนยัน,อีกครั้ง";

inline constexpr std::string_view kYesOrNo = "y/n,yes/no,j/n,o/n,s/n,д/н,(y or n)";

}  // namespace keyline::secrets::words
