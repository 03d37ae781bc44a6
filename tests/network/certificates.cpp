#include "network/certificates.hpp"

#include <openssl/ec.h>
#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include <stdexcept>
#include <utility>

namespace tranca::test {
namespace {

void requireOfOpenSsl(bool success) {
  if (!success) throw std::runtime_error("OpenSSL could not make a certificate");
}

std::shared_ptr<EVP_PKEY> newKey() { return {EVP_EC_gen("P-256"), EVP_PKEY_free}; }

std::shared_ptr<BIO> pemFile(const std::filesystem::path& file) {
  return {BIO_new_file(file.c_str(), "w"), BIO_free};
}

void writeKey(const std::filesystem::path& file, EVP_PKEY* key, std::string passphrase) {
  requireOfOpenSsl(PEM_write_bio_PrivateKey(pemFile(file).get(), key,
                                            passphrase.empty() ? nullptr : EVP_aes_128_cbc(), nullptr, 0,
                                            nullptr, passphrase.data()) == 1);
}

std::shared_ptr<X509> draftCertificate(const std::string& subject, EVP_PKEY* key,
                                       const CertificateTerms& terms) {
  std::shared_ptr<X509> draft(X509_new(), X509_free);
  X509_set_version(draft.get(), X509_VERSION_3);
  ASN1_INTEGER_set(X509_get_serialNumber(draft.get()), terms.serial);
  X509_time_adj_ex(X509_getm_notBefore(draft.get()), terms.fromDay, 0, nullptr);
  X509_time_adj_ex(X509_getm_notAfter(draft.get()), terms.toDay, 0, nullptr);
  X509_NAME_add_entry_by_txt(X509_get_subject_name(draft.get()), "CN", MBSTRING_ASC,
                             reinterpret_cast<const unsigned char*>(subject.c_str()), -1, -1, 0);
  X509_set_pubkey(draft.get(), key);
  return draft;
}

void signCertificate(X509* draft, int extension, const std::string& value, X509* issuer,
                     EVP_PKEY* issuerKey) {
  const std::shared_ptr<X509_EXTENSION> made(X509V3_EXT_conf_nid(nullptr, nullptr, extension, value.c_str()),
                                             X509_EXTENSION_free);
  requireOfOpenSsl(made && X509_add_ext(draft, made.get(), -1) == 1 &&
                   X509_set_issuer_name(draft, X509_get_subject_name(issuer)) == 1 &&
                   X509_sign(draft, issuerKey, EVP_sha256()) > 0);
}

}  // namespace

Authority::Authority(std::filesystem::path file, const Authority* parent)
    : file_(std::move(file)),
      key_(newKey()),
      certificate_(draftCertificate(file_.filename(), key_.get(), {})) {
  const Authority& signer = parent == nullptr ? *this : *parent;
  signCertificate(certificate_.get(), NID_basic_constraints, "critical,CA:TRUE", signer.certificate_.get(),
                  signer.key_.get());
  requireOfOpenSsl(PEM_write_bio_X509(pemFile(file_).get(), certificate_.get()) == 1);
}

void Authority::issue(const std::filesystem::path& certificate, const std::filesystem::path& key,
                      const CertificateTerms& terms) const {
  const auto pair = newKey();
  const auto issued = draftCertificate("A server", pair.get(), terms);
  signCertificate(issued.get(), NID_subject_alt_name, terms.names, certificate_.get(), key_.get());
  writeKey(key, pair.get(), "");
  const auto chain = pemFile(certificate);
  requireOfOpenSsl(PEM_write_bio_X509(chain.get(), issued.get()) == 1 &&
                   PEM_write_bio_X509(chain.get(), certificate_.get()) == 1);
}

void writeNewKey(const std::filesystem::path& file, const std::string& passphrase) {
  writeKey(file, newKey().get(), passphrase);
}

}  // namespace tranca::test
